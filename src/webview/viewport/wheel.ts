/** The wheel and the trackpad, with the editor's settings and modifiers. */
import { editorSettings, font } from './font';
import { viewport } from './instance';

/** The time in which `editor.smoothScrolling` covers two thirds of what is left. */
const GLIDE_MS = 40;
/** A trackpad sends many small steps that are smooth already; only a wheel's notches glide. */
const MIN_NOTCH_PIXELS = 40;

const { scroller } = viewport;
let gliding = 0;

function glide(pixels: number): void {
  const running = gliding !== 0;
  gliding += pixels;
  let last = performance.now();
  const tick = (): void => {
    const time = performance.now();
    const step = Math.abs(gliding) < 1 ? gliding : gliding * (1 - Math.exp((last - time) / GLIDE_MS));
    last = time;
    gliding -= step;
    scroller.scrollBy(step / font.value.lineHeight);
    if (gliding !== 0) requestAnimationFrame(tick);
  };
  if (!running) requestAnimationFrame(tick);
}

export function wheel(event: WheelEvent): void {
  if (event.ctrlKey) return;
  event.preventDefault();
  const { lineHeight } = font.value;
  const { mouseWheelScrollSensitivity, fastScrollSensitivity, smoothScrolling } = editorSettings.value;
  const unit = [1, lineHeight, lineHeight * scroller.screen.value][event.deltaMode];
  const factor = unit * mouseWheelScrollSensitivity * (event.altKey ? fastScrollSensitivity : 1);
  // Only the predominant axis, so that a slightly slanted swipe does not drift sideways.
  const horizontal = Math.abs(event.deltaX) > Math.abs(event.deltaY);
  const pixels = factor * (horizontal ? event.deltaX : event.deltaY);
  if (horizontal || event.shiftKey) scroller.scrollLeftTo(scroller.left.value + pixels);
  else if (smoothScrolling && Math.abs(event.deltaY * unit) >= MIN_NOTCH_PIXELS) glide(pixels);
  else scroller.scrollBy(pixels / lineHeight);
}
