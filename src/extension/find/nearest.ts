import { setTimeout as sleep } from 'node:timers/promises';
import type { HitWalk } from '../../engine/view/hit-walk';
import type { Hit } from '../../model/query';

/** A hit below wins, as in the editor, unless it is so far off that the user would notice the wait. */
const HEAD_START_MILLISECONDS = 400;

/** The hit to show for a query just typed. With none below, the nearest above serves better than the top one. */
export async function nearestHit(walk: Pick<HitWalk, 'from'>, caret: number): Promise<Hit | null> {
  const below = walk.from(caret, false);
  const soon = await Promise.race([below, sleep(HEAD_START_MILLISECONDS, undefined, { ref: false })]);
  if (soon) return soon;
  const above = walk.from(caret, true);
  return Promise.race([below.then((hit) => hit ?? above), above.then((hit) => hit ?? below)]);
}
