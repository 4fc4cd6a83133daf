/** Follows a pressed pointer until it is released, also outside the element and the webview. */
export function trackDrag(
  down: PointerEvent,
  onMove: (event: PointerEvent) => void,
  onEnd?: () => void,
): void {
  const target = down.currentTarget as HTMLElement;
  const listening = new AbortController();
  target.setPointerCapture(down.pointerId);
  target.addEventListener('pointermove', onMove, listening);
  const end = (): void => {
    listening.abort();
    onEnd?.();
  };
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture'])
    target.addEventListener(type, end, listening);
}
