import { MAX_CONTEXT } from '../../model/chips';
import type { Filter } from '../../model/filter';
import type { Query } from '../../model/query';
import { messageOf, ViewerError } from '../errors';
import { parseBytePattern } from './byte-pattern';
import { regexOf } from './regex';

/** A whole-record filter keeps one bit for each. */
export const MAX_TEXT_TERMS = 30;

/** Why a query cannot be run, or null. It parses and never matches, so it is safe on the host. */
export function queryProblem(query: Query): string | null {
  try {
    if (query.kind === 'bytes') parseBytePattern(query.pattern);
    else regexOf(query);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

export function canRun(query: Query): boolean {
  return query.pattern !== '' && queryProblem(query) === null;
}

/** Why a filter cannot be run, or null. */
export function filterProblem({ terms, context }: Filter): string | null {
  const queries = terms.flatMap((term) => (term.type === 'text' ? [term.query] : []));
  if (queries.length > MAX_TEXT_TERMS) return `A filter can have at most ${MAX_TEXT_TERMS} text terms.`;
  if (context > MAX_CONTEXT) return `Context can be at most ${MAX_CONTEXT} lines.`;
  if (queries.some(({ kind }) => kind === 'bytes'))
    return 'A byte pattern can be found, but cannot filter lines.';
  return queries.map(queryProblem).find((problem) => problem !== null) ?? null;
}

export function refuse(problem: string | null): void {
  if (problem !== null) throw new ViewerError('input', problem);
}
