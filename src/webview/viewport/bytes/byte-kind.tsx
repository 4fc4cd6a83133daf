/** Draws hex, bits and base64 rows. One selection and one cursor show in every column. */
import { computed, effect, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { byteCharacter, type ByteMode, rowBytes } from '../../../model/byte-rows';
import type { View } from '../../../model/view';
import { state, update } from '../../store';
import { monospacedFont } from '../font';
import { markLook } from '../marks';
import type { LineProps, RowKind } from '../row-kind';
import { byteGeometry } from './byte-geometry';
import { BASE64_COLUMN, caretPosition, characterColumn, type Column, digitColumn } from './columns';
import { type Highlights, type Run, runsOf } from './runs';
import './bytes.css';

/** `state.inCharacters`, without the wait for the host: the drag that follows a press needs it at once. */
const inCharacters = signal(false);
const agreedInCharacters = computed(() => state.value.inCharacters);
effect(() => void (inCharacters.value = agreedInCharacters.value));

const groupBytes = {
  hex: computed(() => state.value.dumps.hex.bytesPerGroup),
  bits: computed(() => state.value.dumps.bits.bytesPerGroup),
};

const isZero = (byte: number): boolean => byte === 0;
const isUnprintable = (byte: number): boolean => byteCharacter(byte).charCodeAt(0) !== byte;

function drawRun({ text, selected, cursor, faint, mark }: Run, highlights: Highlights): JSX.Element | string {
  const isCurrent = highlights.selected?.start === mark?.start && highlights.selected?.end === mark?.end;
  const marked = mark && markLook(mark.mark, isCurrent);
  const classes = [selected && 'selected', cursor && 'byte-cursor', faint && 'faint', marked?.class].filter(
    Boolean,
  );
  if (classes.length === 0) return text;
  return (
    <span class={classes.join(' ')} style={marked?.style}>
      {text}
    </span>
  );
}

interface DrawnColumn {
  readonly name: string;
  readonly column: Column;
  readonly isFaint?: Highlights['isFaint'];
}

function kindOf(drawn: readonly DrawnColumn[], active: Column, wordBytes: number): RowKind {
  const { charWidth, style } = monospacedFont.value;
  const columns = drawn.map(({ column }) => column);
  const geometry = byteGeometry({ columns, active, wordBytes, charWidth });
  const pixels = (position: number): string => `${position * charWidth}px`;

  function Content({ line, selected, caret }: LineProps): JSX.Element {
    const { row } = line;
    const count = row.end - row.offset;
    const span = selected && {
      start: selected.from - row.offset,
      end: Math.min(selected.to, row.end) - row.offset,
    };
    const cursor = caret === null ? null : caret - row.offset;
    // At the end of a selection the caret touches it, and not the byte after the gap.
    const caretCount = span && span.end > span.start && span.end === cursor ? cursor : count;
    return (
      <div class="bytes" style={{ fontFamily: style.fontFamily, width: `${geometry.width(line)}px` }}>
        {drawn.map(({ name, column, isFaint }) => {
          const highlights = { selected: span, cursor, isFaint };
          return (
            <span class={name} style={{ left: pixels(column.left) }}>
              {runsOf(row, column, highlights).map((run) => drawRun(run, highlights))}
            </span>
          );
        })}
        {cursor !== null && (
          <span
            key={caret}
            class="caret"
            style={{ left: pixels(caretPosition(active, caretCount, cursor)) }}
          />
        )}
      </div>
    );
  }

  return { ...geometry, Content };
}

function dumpKind(mode: 'hex' | 'bits', bytesPerRow: number): RowKind {
  const bytesPerGroup = groupBytes[mode].value;
  const digits = digitColumn(mode, { bytesPerRow, bytesPerGroup });
  const characters = characterColumn(digits, bytesPerRow);
  const { charWidth, style } = monospacedFont.value;
  const drawn = [
    { name: 'digits', column: digits, isFaint: isZero },
    { name: 'characters', column: characters, isFaint: isUnprintable },
  ];
  return {
    ...kindOf(drawn, inCharacters.value ? characters : digits, bytesPerGroup),
    heading: <span style={{ fontFamily: style.fontFamily }}>{digits.heading}</span>,
    press(x) {
      const wanted = x / charWidth >= (digits.length + characters.left) / 2;
      if (wanted !== inCharacters.value) update({ inCharacters: (inCharacters.value = wanted) });
    },
  };
}

export function byteKind(mode: ByteMode, view: View): RowKind {
  if (mode !== 'base64') return dumpKind(mode, rowBytes(view));
  return kindOf([{ name: 'base64', column: BASE64_COLUMN }], BASE64_COLUMN, 3);
}
