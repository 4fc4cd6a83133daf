/**
 * Run-time checks for values that come from outside: a webview message, saved state, a command's argument.
 * A shape is a type guard, so the compiler holds each one to the type it claims.
 */
export type Shape<T> = (value: unknown) => value is T;

export const isBoolean: Shape<boolean> = (value) => typeof value === 'boolean';
export const isString: Shape<string> = (value) => typeof value === 'string';
export const isNumber: Shape<number> = (value): value is number => Number.isFinite(value);
const isNull: Shape<null> = (value) => value === null;
export const isUnknown: Shape<unknown> = (_value): _value is unknown => true;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function integer(min: number, max: number): Shape<number> {
  return (value): value is number =>
    typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}

export const isOffset = integer(0, Number.MAX_SAFE_INTEGER);

export function oneOf<const T>(values: readonly T[]): Shape<T> {
  return (value): value is T => values.includes(value as T);
}

export function either<T extends unknown[]>(...shapes: { [K in keyof T]: Shape<T[K]> }): Shape<T[number]> {
  return (value): value is T[number] => shapes.some((shape) => shape(value));
}

export function nullable<T>(shape: Shape<T>): Shape<T | null> {
  return either(isNull, shape);
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value): value is T | undefined => value === undefined || shape(value);
}

export function listOf<T>(shape: Shape<T>): Shape<readonly T[]> {
  return (value): value is readonly T[] => Array.isArray(value) && value.every((item) => shape(item));
}

export function object<T extends object>(fields: { [K in keyof T]-?: Shape<T[K]> }): Shape<T> {
  const entries = Object.entries<Shape<unknown>>(fields);
  return (value): value is T => isRecord(value) && entries.every(([key, shape]) => shape(value[key]));
}
