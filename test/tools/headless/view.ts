import type { Document } from '../../../src/engine/document';
import type { Filter, Term } from '../../../src/model/filter';
import type { Query } from '../../../src/model/query';
import { PLAIN_VIEW, type View } from '../../../src/model/view';
import { oneOf, type Options, wholeNumber } from './arguments';

export function queryOf(kind: Query['kind'], pattern: string, options: Options): Query {
  return { kind, pattern, matchCase: !options['ignore-case'], wholeWord: false };
}

export function filterOf(_doc: Document, options: Options): Filter | null {
  const text = (kind: Query['kind'], exclude: boolean, patterns: string[] = []): Term[] =>
    patterns.map((pattern) => ({ type: 'text', query: queryOf(kind, pattern, options), exclude }));
  const terms = [
    ...text('text', false, options.text),
    ...text('regex', false, options.regex),
    ...text('text', true, options.not),
  ];
  return terms.length === 0
    ? null
    : { terms, context: wholeNumber(options, 'context') ?? 0, wholeRecords: false };
}

export function viewOf(doc: Document, options: Options): View {
  return {
    ...PLAIN_VIEW,
    mode: oneOf(options, 'view', ['text', 'hex', 'base64', 'bits']),
    filter: filterOf(doc, options),
    reversal: options.reverse ? 'records' : 'none',
  };
}
