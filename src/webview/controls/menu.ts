/** A webview can open a native menu only as a context menu, so this makes the event for one, below the element. */
export function openMenu({ currentTarget: element }: Event): void {
  if (!(element instanceof HTMLElement)) return;
  const { left: clientX, bottom } = element.getBoundingClientRect();
  const clientY = Math.min(bottom, innerHeight);
  element.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX, clientY }));
}
