/** The editor's font, measured as the browser draws it at the present zoom. */
import { computed, signal } from '@preact/signals';
import type { EditorSettings } from '../../protocol/core';
import { IS_MAC, settings } from '../store';
import type { Font } from './text/geometry';

export interface EditorFont extends Font {
  readonly lineHeight: number;
  /** The width of a digit: of any ASCII character, in a monospaced font. */
  readonly charWidth: number;
  /** For the `style` of an element that is to be drawn in this font. */
  readonly style: Readonly<Record<string, string>>;
}

/** Copies of a character measured at once, since the browser rounds an element's width. */
const SAMPLE_LENGTH = 128;
/** A binary file read as UTF-16 shows a great many different graphemes. */
const MAX_CACHED_WIDTHS = 50_000;

const pixelRatio = signal(window.devicePixelRatio);
window.addEventListener('resize', () => (pixelRatio.value = window.devicePixelRatio));

function lineHeightOf({ lineHeight, fontSize }: EditorSettings): number {
  const automatic = (IS_MAC ? 1.5 : 1.35) * fontSize;
  return Math.max(
    8,
    Math.round(lineHeight === 0 ? automatic : lineHeight < 8 ? lineHeight * fontSize : lineHeight),
  );
}

function asciiWidths(style: EditorFont['style']): number[] {
  const sheet = document.createElement('div');
  sheet.className = 'font-samples';
  Object.assign(sheet.style, style);
  const samples = Array.from({ length: 0x7f - 0x20 }, (_, index) => {
    const sample = sheet.appendChild(document.createElement('div'));
    sample.textContent = String.fromCharCode(0x20 + index).repeat(SAMPLE_LENGTH);
    return sample;
  });
  document.body.append(sheet);
  const widths = samples.map((sample) => sample.getBoundingClientRect().width / SAMPLE_LENGTH);
  sheet.remove();
  return widths;
}

function measured(editor: EditorSettings, ratio: number): EditorFont {
  const { fontLigatures: ligatures, fontSize, fontWeight, letterSpacing } = editor;
  const lineHeight = lineHeightOf(editor);
  const fontFamily = `${editor.fontFamily || 'monospace'}, monospace`;
  const features = ligatures ? '"liga" on, "calt" on' : '"liga" off, "calt" off';
  const style = {
    fontFamily,
    fontWeight,
    fontSize: `${fontSize}px`,
    lineHeight: `${lineHeight}px`,
    letterSpacing: `${letterSpacing}px`,
    fontFeatureSettings: typeof ligatures === 'string' ? ligatures : features,
  };
  const ascii = asciiWidths(style);
  const context = document.createElement('canvas').getContext('2d');
  if (context) context.font = `${fontWeight} ${fontSize * ratio}px ${fontFamily}`;
  const others = new Map<string, number>();
  const measure = (text: string): number => {
    const code = text.charCodeAt(0);
    if (text.length === 1 && code >= 0x20 && code < 0x7f) return ascii[code - 0x20];
    let width = others.get(text);
    if (width === undefined) {
      if (others.size >= MAX_CACHED_WIDTHS) others.clear();
      width = /^[ -~]+$/.test(text)
        ? text.split('').reduce((sum, character) => sum + measure(character), 0)
        : (context?.measureText(text).width ?? 0) / ratio + letterSpacing;
      others.set(text, width);
    }
    return width;
  };
  return { measure, style, lineHeight, charWidth: measure('0'), tabSize: Math.max(1, editor.tabSize) };
}

const UNTIL_SETTINGS_ARRIVE: EditorSettings = {
  fontFamily: 'monospace',
  fontSize: 14,
  fontWeight: 'normal',
  fontLigatures: false,
  letterSpacing: 0,
  tabSize: 4,
  lineHeight: 0,
  mouseWheelScrollSensitivity: 1,
  fastScrollSensitivity: 5,
  smoothScrolling: false,
  cursorBlinking: 'blink',
};

export const editorSettings = computed(() => settings.value ?? UNTIL_SETTINGS_ARRIVE);
export const font = computed(() => measured(editorSettings.value, pixelRatio.value));

/** For rows whose columns must line up, whatever font the editor has. */
export const monospacedFont = computed(() => {
  const { measure } = font.value;
  const isMonospaced = Math.abs(measure('i') - measure('W')) < 0.01;
  return isMonospaced ? font.value : measured({ ...editorSettings.value, fontFamily: '' }, pixelRatio.value);
});
