// Thompson's construction over ASCII: the step between a regex's shape and its table.
import type { Assertion, Shape } from './shape';

export type NfaNode =
  | { readonly kind: 'accept' }
  | { readonly kind: 'char'; readonly ascii: ReadonlySet<number>; readonly next: number }
  | { readonly kind: 'assert'; readonly what: Assertion; readonly next: number }
  | { readonly kind: 'fork'; readonly options: number[] };

export interface Nfa {
  readonly nodes: readonly NfaNode[];
  readonly start: number;
  /** False when it accepts more than the regex does. */
  readonly exact: boolean;
}

/** Keeps the table quick to build. What does not fit is taken to match anything. */
const MAX_NODES = 1500;

const ANY_CHAR: Shape = {
  kind: 'char',
  ascii: Array.from({ length: 128 }, (_, code) => code),
  beyond: 'any',
};
const ANYTHING: Shape = { kind: 'repeat', part: ANY_CHAR, min: 0, max: Infinity };

function sizeOf(shape: Shape): number {
  if (shape.kind === 'repeat')
    return (sizeOf(shape.part) + 1) * (shape.max === Infinity ? shape.min + 1 : shape.max);
  return 'parts' in shape ? shape.parts.reduce((sum, part) => sum + sizeOf(part), 1) : 1;
}

export function buildNfa(root: Shape): Nfa {
  const nodes: NfaNode[] = [{ kind: 'accept' }];
  const add = (node: NfaNode): number => nodes.push(node) - 1;
  let exact = true;

  const repeat = (part: Shape, min: number, max: number, next: number): number => {
    let entry = next;
    if (max === Infinity) {
      const options = [next];
      entry = add({ kind: 'fork', options });
      options.push(build(part, entry));
    } else {
      for (let copy = min; copy < max; copy++)
        entry = add({ kind: 'fork', options: [build(part, entry), next] });
    }
    for (let copy = 0; copy < min; copy++) entry = build(part, entry);
    return entry;
  };

  /** The node from which `shape` is matched and `next` reached. */
  const build = (shape: Shape, next: number): number => {
    switch (shape.kind) {
      case 'char':
        return add({ kind: 'char', ascii: new Set(shape.ascii), next });
      case 'assert':
        return add({ kind: 'assert', what: shape.what, next });
      case 'sequence':
        return shape.parts.reduceRight((after, part) => build(part, after), next);
      case 'choice':
        return add({ kind: 'fork', options: shape.parts.map((part) => build(part, next)) });
      case 'repeat':
        if (shape === ANYTHING || nodes.length + sizeOf(shape) <= MAX_NODES) {
          return repeat(shape.part, shape.min, shape.max, next);
        }
        return build({ kind: 'opaque', empty: false }, next);
      case 'opaque':
        exact = false;
        return shape.empty ? next : build(ANYTHING, next);
    }
  };

  const start = build(root, 0);
  return { nodes, start, exact };
}
