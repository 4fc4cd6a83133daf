/** Cuts the drawn part of a row wherever its look changes, so that overlapping spans become flat elements. */
import type { FieldSpan, MarkSpan, Row, Span, StyleSpan } from '../../../model/rows';
import { firstIndex } from '../../../model/numbers';
import { SPELLED_OUT } from './geometry';

export interface Piece extends Span {
  /** `controls` is a run of control characters; a `tab` or `spelled` piece is a single character. */
  readonly type: 'text' | 'controls' | 'tab' | 'spelled';
  selected?: boolean;
  mark?: MarkSpan;
  field?: FieldSpan;
  style?: StyleSpan;
}

const SPECIAL = new RegExp(`(\\t)|([${SPELLED_OUT}])|[\\0-\\x08\\n-\\x1f\\x7f]+`, 'g');

export function piecesOf(row: Row, drawn: Span, selected: Span | null, caret: number | null): Piece[] {
  const specials = [...row.text.slice(drawn.start, drawn.end).matchAll(SPECIAL)].map((match): Piece => {
    const start = drawn.start + match.index;
    return {
      start,
      end: start + match[0].length,
      type: match[1] ? 'tab' : match[2] ? 'spelled' : 'controls',
    };
  });
  const within = <T extends Span>(spans: readonly T[] = []): T[] =>
    spans.filter(({ start, end }) => start < drawn.end && end > drawn.start);
  const [marks, fields, styles] = [within(row.marks), within(row.fields), within(row.styles)];
  const selections = within(selected ? [selected] : []);

  const cuts = new Set([drawn.start, drawn.end, caret ?? drawn.start]);
  for (const { start, end } of [...specials, ...marks, ...fields, ...styles, ...selections]) {
    cuts.add(start).add(end);
  }
  const sorted = [...cuts].filter((cut) => cut >= drawn.start && cut <= drawn.end).sort((a, b) => a - b);
  const pieces = sorted.slice(1).map((end, index): Piece => ({ start: sorted[index], end, type: 'text' }));

  const paint = <T extends Span>(spans: readonly T[], look: (span: T) => Partial<Piece>): void => {
    for (const span of spans) {
      let index = firstIndex(pieces.length, (at) => pieces[at].start >= span.start);
      while (index < pieces.length && pieces[index].end <= span.end)
        Object.assign(pieces[index++], look(span));
    }
  };
  paint(specials, ({ type }) => ({ type }));
  // The lowest mark is painted last and wins: it is what the user is finding.
  paint(
    marks.sort((a, b) => b.mark - a.mark),
    (mark) => ({ mark }),
  );
  paint(fields, (field) => ({ field }));
  paint(styles, (style) => ({ style }));
  paint(selections, () => ({ selected: true }));
  return pieces;
}
