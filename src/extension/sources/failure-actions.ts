import type { ViewerError } from '../../engine/errors';
import { NoRangesError } from '../../engine/source/http/failures';
import type { Failure } from '../../protocol/core';

const REENTER = { label: 'Enter URL Again...', command: 'hugeFile.reenterUrl' };
/** A signed link that has expired needs a new one. */
export const URL_RETRIES = [{ label: 'Retry', command: 'hugeFile.retry' }, REENTER];

/** What to offer when a URL cannot be opened. */
export function urlFailureActions(error: ViewerError): Failure['actions'] {
  if (error instanceof NoRangesError) return [{ label: 'Download...', command: 'hugeFile.downloadUrl' }];
  return error.code === 'input' ? [REENTER] : URL_RETRIES;
}
