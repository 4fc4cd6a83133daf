import { cancelled } from '../../engine/errors';
import { NO_LEVELS } from '../../engine/log/levels';
import { NO_TIMES } from '../../engine/time/times';
import type { Viewer } from '../editor/viewer';
import { inform } from '../services/notify';

export const hasField = ({ doc }: Viewer, field: 'time' | 'level'): boolean =>
  doc.layout?.fields.includes(field) ?? false;

/** Ends a command that needs a field which the file's lines lack, and offers the way to name it. */
export function requireField(viewer: Viewer, field: 'time' | 'level'): void {
  if (hasField(viewer, field)) return;
  void inform(field === 'time' ? NO_TIMES : NO_LEVELS, 'Change Log Layout...').then((action) => {
    if (action && !viewer.signal.aborted) void viewer.app.run('hugeFile.changeLayout', [], viewer.editor);
  });
  throw cancelled();
}
