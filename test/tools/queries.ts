import type { Filter } from '../../src/model/filter';
import type { Query } from '../../src/model/query';

export const query = (pattern: string, kind: Query['kind'] = 'regex'): Query => ({
  pattern,
  kind,
  matchCase: true,
  wholeWord: false,
});

/** Keeps the lines that all of these match. A string is a regex. */
export const keeping = (...all: (string | Query)[]): Filter => ({
  terms: all.map((each) => ({
    type: 'text',
    query: typeof each === 'string' ? query(each) : each,
    exclude: false,
  })),
  context: 0,
  wholeRecords: false,
});
