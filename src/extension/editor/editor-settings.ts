import type { EditorSettings } from '../../protocol/core';
import { either, integer, isBoolean, isNumber, isString } from '../../protocol/shape';
import { setting } from '../services/settings';

/** The text editor's own settings, which the viewer follows. */
export function editorSettings(): EditorSettings {
  return {
    fontFamily: setting('editor.fontFamily', isString),
    fontSize: setting('editor.fontSize', isNumber),
    fontWeight: String(setting('editor.fontWeight', either(isString, isNumber))),
    fontLigatures: setting('editor.fontLigatures', either(isBoolean, isString)),
    letterSpacing: setting('editor.letterSpacing', isNumber),
    tabSize: setting('editor.tabSize', integer(1, 100)),
    lineHeight: setting('editor.lineHeight', isNumber),
    mouseWheelScrollSensitivity: setting('editor.mouseWheelScrollSensitivity', isNumber),
    fastScrollSensitivity: setting('editor.fastScrollSensitivity', isNumber),
    smoothScrolling: setting('editor.smoothScrolling', isBoolean),
    cursorBlinking: setting('editor.cursorBlinking', isString),
  };
}
