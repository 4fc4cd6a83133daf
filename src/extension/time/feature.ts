import type { Feature } from '../feature';
import { backgroundOf } from '../services/background';
import { filterByTimeRange, setTimeRange } from './filter';
import { goToTime, jumpToTime } from './go-to';
import { histogramOf } from './histogram';
import { attachSelectionSpan } from './selection-span';

export const time: Feature = {
  commands: {
    'hugeFile.goToTime': goToTime,
    'hugeFile.filterByTimeRange': filterByTimeRange,
    'hugeFile.toggleHistogram': (viewer) => histogramOf(viewer).toggle(),
    'hugeFile.focusHistogram': (viewer) => histogramOf(viewer).focus(),
    'hugeFile.countErrorsAndVolume': (viewer) => backgroundOf(viewer).request(),
  },
  attach(viewer) {
    histogramOf(viewer);
    attachSelectionSpan(viewer);
    viewer.handle('goToTime', async ({ time }) => void (await jumpToTime(viewer, time, { focus: false })));
    viewer.handle('filterByTime', (range) => setTimeRange(viewer, range));
  },
};
