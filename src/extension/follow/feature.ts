/** The end of a log: newest first, the last lines, Follow and Clear View. */
import { isBoolean, oneOf } from '../../protocol/shape';
import type { Reversal } from '../../model/view';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { startOfLastLines } from '../reading/go-to';
import { askCount } from '../services/ask-count';
import { onSettingChange, setting } from '../services/settings';
import { clearView, lowerFloorFor, trackFloor, undoClearView } from './clear-view';
import { goToNewest, resumeFollow, trackFollow } from './following';
import { leftOffOf } from './left-off';

const REVERSE_BY = 'hugeFile.reverseBy';

function reversalSetting({ shared }: Viewer): Reversal {
  return setting(REVERSE_BY, oneOf(['records', 'lines']), shared.uri);
}

function hasPlace({ position, doc }: Viewer): boolean {
  const { top, atTop, selection } = position;
  if (selection.anchor !== selection.head) return true;
  // A filter puts the cursor on its first line, which the user did not choose.
  return top > doc.format.bom && (atTop ? selection.head > top : selection.head >= top);
}

/** A user who has gone to a line and put the cursor on it keeps it in view. Anyone else wants the tail. */
function reverseTail(viewer: Viewer, [argument]: readonly unknown[]): void {
  const reversed = viewer.view.reversal !== 'none';
  const wanted = isBoolean(argument) ? argument : !reversed;
  if (!wanted) return viewer.update({ reversal: 'none' });
  const keepsPlace = hasPlace(viewer);
  viewer.update({ mode: 'text', reversal: reversalSetting(viewer) });
  if (!reversed && !keepsPlace) goToNewest(viewer);
}

async function showLastLines(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const question = {
    title: 'Show Last Lines',
    prompt: 'Number of lines, such as 500 or 1.2M',
    initial: 1000,
    min: 1,
  };
  const count = await askCount(argument, question);
  const offset = await startOfLastLines(viewer, count);
  lowerFloorFor(viewer, offset);
  viewer.jump(offset, offset, { place: viewer.view.reversal === 'none' ? 'top' : 'center' });
}

function toggleFollow(viewer: Viewer, [argument]: readonly unknown[]): void {
  if (isBoolean(argument) ? argument : !viewer.state.follow) resumeFollow(viewer);
  else viewer.update({ follow: false });
}

function trackReversal(viewer: Viewer): void {
  const draw = (): void => {
    const item = {
      name: 'Reverse Tail',
      priority: 99,
      text: '$(arrow-up) Newest First',
      tooltip: 'Show Oldest First',
    };
    viewer.setStatus(
      'reversed',
      viewer.view.reversal === 'none' ? null : { ...item, command: 'hugeFile.reverseTail' },
    );
  };
  viewer.onState(draw);
  viewer.own(
    onSettingChange(REVERSE_BY, () => {
      if (viewer.state.reversal !== 'none') viewer.update({ reversal: reversalSetting(viewer) });
    }),
  );
  draw();
}

export const follow: Feature = {
  commands: {
    'hugeFile.reverseTail': reverseTail,
    'hugeFile.showLastLines': showLastLines,
    'hugeFile.follow': toggleFollow,
    'hugeFile.resumeFollow': resumeFollow,
    'hugeFile.clearView': clearView,
    'hugeFile.undoClearView': undoClearView,
    'hugeFile.goToLeftOff': (viewer) => leftOffOf(viewer).go(),
  },
  attach(viewer) {
    trackReversal(viewer);
    trackFollow(viewer);
    trackFloor(viewer);
    leftOffOf(viewer);
  },
};
