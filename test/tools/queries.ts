import type { Filter, Term } from '../../src/model/filter';
import type { Query } from '../../src/model/query';

export const query = (pattern: string, kind: Query['kind'] = 'regex'): Query => ({
  pattern,
  kind,
  matchCase: true,
  wholeWord: false,
});

export const filterOf = (...terms: Term[]): Filter => ({ terms, context: 0, wholeRecords: false });

/** Keeps the lines that all of these match. A string is a regex. */
export const keeping = (...all: (string | Query)[]): Filter =>
  filterOf(
    ...all.map((each): Term => ({
      type: 'text',
      query: typeof each === 'string' ? query(each) : each,
      exclude: false,
    })),
  );
