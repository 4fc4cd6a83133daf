import type { Document } from '../../../src/engine/document';
import type { Filter, Term } from '../../../src/model/filter';
import { ID_FIELDS, idTerm } from '../../../src/model/ids';
import type { Query } from '../../../src/model/query';
import { PLAIN_VIEW, type View } from '../../../src/model/view';
import { oneOf, type Options, wholeNumber } from './arguments';
import { levelTerms, timeTerms } from './log';

export function queryOf(kind: Query['kind'], pattern: string, options: Options): Query {
  return { kind, pattern, matchCase: !options['ignore-case'], wholeWord: false };
}

export async function filterOf(doc: Document, options: Options): Promise<Filter | null> {
  const text = (kind: Query['kind'], exclude: boolean, patterns: string[] = []): Term[] =>
    patterns.map((pattern) => ({ type: 'text', query: queryOf(kind, pattern, options), exclude }));
  const terms = [
    ...text('text', false, options.text),
    ...text('regex', false, options.regex),
    ...text('text', true, options.not),
    ...ID_FIELDS.flatMap((field) => (options[field] ? idTerm(field, options[field]) : [])),
    ...levelTerms(doc, options),
    ...(await timeTerms(doc, options)),
  ];
  return terms.length === 0
    ? null
    : { terms, context: wholeNumber(options, 'context') ?? 0, wholeRecords: false };
}

export async function viewOf(doc: Document, options: Options): Promise<View> {
  return {
    ...PLAIN_VIEW,
    mode: oneOf(options, 'view', ['text', 'hex', 'base64', 'bits']),
    filter: await filterOf(doc, options),
    reversal: options.reverse ? 'records' : 'none',
  };
}
