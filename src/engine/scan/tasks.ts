// Everything a worker can be asked to do. The host imports only the types.
import { anchorAt, checkAnchorages } from '../bookmarks/anchorage';
import { base64Start, decodeBase64 } from '../bytes/decode-task';
import { encodeBytes } from '../bytes/encode-task';
import { inspect } from '../bytes/inspect-task';
import { hitsPiece } from '../export/hits-piece';
import { viewPiece } from '../export/view-piece';
import { countIds } from '../ids/census-task';
import { splitPiece } from '../ids/split-task';
import { summaryPiece } from '../ids/summary-task';
import { previewLayout } from '../log/preview-task';
import { countPassing, nearestPassing } from '../query/filter-tasks';
import { countHits, hitsInBlockBefore, nearestHit } from '../query/hit-tasks';
import { gzipStartsAt, gzipStep } from '../source/gzip/step-task';
import { survey } from '../text/survey';
import { findTime, recordStarts, stampsAt, timeSurvey } from '../time/time-tasks';
import { countVolume, sampleVolume } from '../time/volume-tasks';
import { decodeText, rowStart } from '../text/text-tasks';
import { recordAt } from '../view/record-task';
import { selectedStretches } from '../view/stretches';
import { page } from '../view/page-task';
import { countLines, lastLines, lineAt, skipLines } from './line-tasks';
import type { OpenFile } from './open-file';

export type Task<Args, Result> = (file: OpenFile, args: Args) => Result | Promise<Result>;

export const tasks = {
  anchorAt,
  base64Start,
  checkAnchorages,
  countHits,
  countIds,
  countLines,
  countPassing,
  decodeBase64,
  encodeBytes,
  countVolume,
  findTime,
  decodeText,
  gzipStartsAt,
  gzipStep,
  hitsInBlockBefore,
  hitsPiece,
  inspect,
  lastLines,
  lineAt,
  nearestHit,
  nearestPassing,
  page,
  recordAt,
  previewLayout,
  recordStarts,
  sampleVolume,
  rowStart,
  selectedStretches,
  skipLines,
  splitPiece,
  stampsAt,
  summaryPiece,
  survey,
  timeSurvey,
  viewPiece,
} satisfies Record<string, Task<never, unknown>>;

export type TaskName = keyof typeof tasks;
export type TaskArgs<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
