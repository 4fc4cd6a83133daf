import { bookmarks } from './bookmarks/feature';
import { bytes } from './bytes/feature';
import { detail } from './detail/feature';
import type { Feature } from './feature';
import { filter } from './filter/feature';
import { find } from './find/feature';
import { highlights } from './find/highlights';
import { follow } from './follow/feature';
import { ids } from './ids/feature';
import { layout } from './layout/feature';
import { levels } from './levels/feature';
import { notices } from './notices/feature';
import { opening } from './opening/feature';
import { reading } from './reading/feature';
import { sources } from './sources/feature';
import { time } from './time/feature';

export const FEATURES: readonly Feature[] = [
  opening,
  reading,
  bytes,
  detail,
  bookmarks,
  notices,
  sources,
  find,
  highlights,
  filter,
  follow,
  ids,
  layout,
  time,
  levels,
];
