/** Processes and threads: filtering by them, stepping through them, listing, splitting and summarising. */
import type { Feature } from '../feature';
import { hasField } from '../layout/required';
import { filterBy, hideThis, keepThis } from './filter';
import { attachPanel, toggleProcesses } from './panel';
import { splitBy } from './split';
import { step } from './steps';
import { summariseBy } from './summary';

export const ids: Feature = {
  commands: {
    'hugeFile.filterByPid': filterBy('pid'),
    'hugeFile.filterByThread': filterBy('thread'),
    'hugeFile.keepProcess': keepThis('pid'),
    'hugeFile.keepThread': keepThis('thread'),
    'hugeFile.hideProcess': hideThis('pid'),
    'hugeFile.hideThread': hideThis('thread'),
    'hugeFile.nextLineOfId': step('pid', 'down'),
    'hugeFile.previousLineOfId': step('pid', 'up'),
    'hugeFile.nextLineOfThread': step('thread', 'down'),
    'hugeFile.previousLineOfThread': step('thread', 'up'),
    'hugeFile.toggleProcesses': toggleProcesses,
    'hugeFile.splitByPid': splitBy('pid'),
    'hugeFile.splitByThread': splitBy('thread'),
    'hugeFile.summariseByPid': summariseBy('pid'),
    'hugeFile.summariseByThread': summariseBy('thread'),
  },
  attach(viewer) {
    const setContexts = (): void => {
      viewer.setContext('hasPid', hasField(viewer, 'pid'));
      viewer.setContext('hasThread', hasField(viewer, 'thread'));
    };
    viewer.own(viewer.doc.onChange(setContexts));
    setContexts();
    attachPanel(viewer);
  },
};
