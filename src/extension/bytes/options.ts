import { ViewerError } from '../../engine/errors';
import { isRecord } from '../../protocol/shape';

/** The argument of a command that asks several questions. A misspelt name is refused, not passed over. */
export function optionsOf<Name extends string>(
  [argument = {}]: readonly unknown[],
  names: readonly Name[],
): Partial<Record<Name, unknown>> {
  if (isRecord(argument) && Object.keys(argument).every((key) => names.includes(key as Name))) {
    return argument as Partial<Record<Name, unknown>>;
  }
  throw new ViewerError('input', `The argument must be an object with any of ${names.join(', ')}.`);
}
