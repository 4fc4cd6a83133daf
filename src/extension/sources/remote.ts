/** A viewer of a URL: where it is from, when it is looked at again, and the question before a large download. */
import { formatSize } from '../../model/format';
import type { Viewer } from '../editor/viewer';
import { postNotice, withdrawNotice } from '../notices/board';
import { publicUrlOf } from '../opening/locations';
import { plainText } from '../services/plain-text';

const NOTICE = 'download';

/** In the banner, since a dialog would take the keys of someone who is still typing a search. */
function trackQuestion(viewer: Viewer): void {
  const { downloads } = viewer.doc;
  const draw = (): void => {
    const { question } = downloads;
    viewer.setContext('asksToDownload', question !== null);
    if (!question) return withdrawNotice(viewer, NOTICE);
    const text = `This reads the whole file, which means downloading ${formatSize(question.bytes)} from ${question.host}.`;
    const actions = [
      { label: 'Download', command: 'hugeFile.allowDownload' },
      { label: 'Cancel', command: 'hugeFile.declineDownload' },
    ];
    postNotice(viewer, { id: NOTICE, severity: 'warning', text, actions }, () => downloads.answer(false));
  };
  viewer.onStatus(draw);
  draw();
}

export function attachRemote(viewer: Viewer): void {
  const { doc, shared } = viewer;
  const { download } = doc.origin;
  if (!download) return;
  viewer.setStatus('remote', {
    name: 'Server',
    priority: 55,
    text: `$(cloud) ${plainText(download.host)}`,
    tooltip: `Read in place from ${plainText(publicUrlOf(shared.uri) ?? '')}. Click to look for changes.`,
    command: 'hugeFile.retry',
  });
  const poll = (): void => shared.setFollowing(viewer, viewer.state.follow);
  viewer.onState(poll);
  viewer.own(() => shared.setFollowing(viewer, false));
  poll();
  trackQuestion(viewer);
}
