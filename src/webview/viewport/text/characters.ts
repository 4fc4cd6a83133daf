/** `Intl.Segmenter` is too slow for whole rows, so it sees only the stretches where code points may combine. */
const COMBINING =
  /.?(?:[\p{M}\p{Grapheme_Extend}\p{Emoji_Modifier}\p{Regional_Indicator}\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u200d].?)+/gsu;
const segmenter = new Intl.Segmenter();

export function forEachGrapheme(text: string, visit: (start: number, end: number) => void): void {
  let index = 0;
  const codePointsUpTo = (end: number): void => {
    while (index < end) visit(index, (index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1));
  };
  if (/[\u0300-\uffff]/.test(text)) {
    for (const match of text.matchAll(COMBINING)) {
      codePointsUpTo(match.index);
      for (const { segment } of segmenter.segment(match[0])) visit(index, (index += segment.length));
    }
  }
  codePointsUpTo(text.length);
}
