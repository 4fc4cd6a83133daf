/**
 * Calls `focus` whenever the editor has the keyboard and nothing in the page has taken it, until the returned
 * function is called. Focus is never taken from another part of VS Code.
 */
export function holdFocus(focus: () => void): () => void {
  const take = (): void => {
    if (document.hasFocus() && document.activeElement === document.body) focus();
  };
  window.addEventListener('focus', take);
  take();
  return () => window.removeEventListener('focus', take);
}
