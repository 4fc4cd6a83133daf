import type { Viewer } from '../editor/viewer';
import { logUnexpected } from '../services/notify';
import { throttle } from '../services/throttle';

/** Each lookup reads a few kilobytes, and the mark moves by a pixel or not at all while the user scrolls. */
const LOOKUP_MILLISECONDS = 150;

/** While `wanted`, tells the histogram where in time the first row on screen is. */
export function trackTimeOnScreen(viewer: Viewer, wanted: () => boolean): void {
  const { doc, signal } = viewer;
  let asked = '';
  const look = async (): Promise<void> => {
    const { top } = viewer.position;
    const question = `${doc.generation}:${top}`;
    if (!wanted() || question === asked) return;
    asked = question;
    const [stamp] = await doc.run('stampsAt', { offsets: [top] }, { signal });
    if (question === asked) viewer.publish('timeOnScreen', stamp?.time ?? null);
  };
  const lookSoon = throttle(() => void look().catch(logUnexpected), LOOKUP_MILLISECONDS, signal);
  viewer.onPosition(lookSoon);
  viewer.onStatus(lookSoon);
  viewer.onState(lookSoon);
}
