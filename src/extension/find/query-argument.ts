/** A query as a keybinding or another extension gives it: a string, or the fields of VS Code's own search. */
import { ViewerError } from '../../engine/errors';
import { queryProblem, refuse } from '../../engine/query/validate';
import type { Query } from '../../model/query';
import { isBoolean, isString, object, optional } from '../../protocol/shape';

interface QueryArgument {
  readonly query: string;
  readonly isRegex?: boolean;
  readonly isCaseSensitive?: boolean;
  readonly matchWholeWord?: boolean;
  readonly isBytes?: boolean;
}

const isQueryArgument = object<QueryArgument>({
  query: isString,
  isRegex: optional(isBoolean),
  isCaseSensitive: optional(isBoolean),
  matchWholeWord: optional(isBoolean),
  isBytes: optional(isBoolean),
});

/** Throws unless the argument is a query that can run. */
export function queryArgument(argument: unknown): Query {
  const given = isString(argument) ? { query: argument } : argument;
  if (!isQueryArgument(given) || given.query === '') {
    throw new ViewerError(
      'input',
      'Give the text to look for, or an object such as { "query": "a|b", "isRegex": true }.',
    );
  }
  const query: Query = {
    pattern: given.query,
    kind: given.isBytes ? 'bytes' : given.isRegex ? 'regex' : 'text',
    matchCase: given.isCaseSensitive ?? false,
    wholeWord: given.matchWholeWord ?? false,
  };
  refuse(queryProblem(query));
  return query;
}
