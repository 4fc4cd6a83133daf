/** What find, a filter term or a pinned highlight looks for. */
export interface Query {
  readonly pattern: string;
  /** `bytes` is hex pairs with `??` for any byte. It is for find only: it ignores lines and encodings. */
  readonly kind: 'text' | 'regex' | 'bytes';
  readonly matchCase: boolean;
  readonly wholeWord: boolean;
}

/** One occurrence of a query, as the bytes `[offset, end)`. An empty match has `end === offset`. */
export interface Hit {
  readonly offset: number;
  readonly end: number;
}

export function sameQuery(a: Query, b: Query): boolean {
  return (
    a.pattern === b.pattern && a.kind === b.kind && a.matchCase === b.matchCase && a.wholeWord === b.wholeWord
  );
}
