import type { ViewerError } from '../../engine/errors';
import { NoRangesError } from '../../engine/source/http/failures';
import type { Failure } from '../../protocol/core';

/** What to offer when a URL cannot be opened. */
export function urlFailureActions(error: ViewerError): Failure['actions'] {
  const another = { label: 'Enter URL Again...', command: 'hugeFile.reenterUrl' };
  if (error instanceof NoRangesError) return [{ label: 'Download...', command: 'hugeFile.downloadUrl' }];
  return error.code === 'input' ? [another] : [{ label: 'Retry', command: 'hugeFile.retry' }, another];
}
