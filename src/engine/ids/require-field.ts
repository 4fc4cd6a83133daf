import { noIdsText } from '../../model/ids';
import type { Layout } from '../../model/layout';
import type { IdField } from '../../model/log';
import { ViewerError } from '../errors';

export function requireField(layout: Layout | null, field: IdField): void {
  if (layout?.fields.includes(field)) return;
  throw new ViewerError('input', noIdsText(field));
}
