import { cancelled } from '../../engine/errors';
import { NO_LEVELS } from '../../engine/log/levels';
import { NO_TIMES } from '../../engine/time/times';
import { noIdsText } from '../../model/ids';
import type { Field } from '../../model/log';
import type { Viewer } from '../editor/viewer';
import { inform } from '../services/notify';

const MISSING = { time: NO_TIMES, level: NO_LEVELS, pid: noIdsText('pid'), thread: noIdsText('thread') };

export const hasField = ({ doc }: Viewer, field: Field): boolean =>
  doc.layout?.fields.includes(field) ?? false;

/** Ends a command that needs a field which the file's lines lack, and offers the way to name it. */
export function requireField(viewer: Viewer, field: keyof typeof MISSING): void {
  if (hasField(viewer, field)) return;
  void inform(MISSING[field], 'Change Log Layout...').then((action) => {
    if (action) void viewer.app.run('hugeFile.changeLayout', [], viewer.editor);
  });
  throw cancelled();
}
