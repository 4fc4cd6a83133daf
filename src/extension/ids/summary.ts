import { basename } from 'node:path';
import { ViewerError } from '../../engine/errors';
import { summarise, type SummaryTotals } from '../../engine/ids/summary';
import { countOf, formatCount } from '../../model/format';
import { ID_WORDS } from '../../model/ids';
import type { IdField } from '../../model/log';
import { SUMMARY_FORMATS, type SummaryRequest, type SummaryRules } from '../../model/summary';
import { isString, listOf, nullable, object, oneOf, optional } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import type { ViewerCommand } from '../feature';
import { requireField } from '../layout/required';
import { runJob } from '../services/job';
import type { MemoryKind } from '../services/memory';
import { announceOutput, pickOutputFile } from '../services/output-path';
import { editSummary } from './summary-editor';

type Patterns = Omit<SummaryRules, 'field'>;

const LAST_PATTERNS: MemoryKind<Patterns> = {
  name: 'summary',
  version: 1,
  accepts: object({ patterns: listOf(isString), end: nullable(isString) }),
  maxFiles: 100,
};

interface SummaryArgument {
  readonly patterns: readonly string[];
  readonly end?: string;
  readonly format?: SummaryRequest['format'];
  readonly path?: string;
}

const isSummaryArgument = object<SummaryArgument>({
  patterns: listOf(isString),
  end: optional(isString),
  format: optional(oneOf(SUMMARY_FORMATS)),
  path: optional(isString),
});

function fromArgument(field: IdField, argument: unknown): SummaryRequest & { path?: string } {
  if (!isSummaryArgument(argument)) {
    throw new ViewerError(
      'input',
      'A summary takes { "patterns": [...] }, and perhaps "end", "path" and a "format" of "csv" or "jsonl".',
    );
  }
  const {
    patterns,
    end = null,
    path,
    format = /\.(jsonl|ndjson)$/i.test(path ?? '') ? 'jsonl' : 'csv',
  } = argument;
  return { field, patterns, end, format, path };
}

/** Starts from the regexes last used on this file, or else on any. */
function ask(viewer: Viewer, field: IdField): Promise<SummaryRequest> {
  const { memory } = viewer.app;
  const { key } = viewer.shared;
  const last = memory.recall(LAST_PATTERNS, key) ??
    memory.recall(LAST_PATTERNS, null) ?? { patterns: [], end: null };
  return editSummary(viewer, { ...last, field }, async ({ patterns, end }) => {
    for (const file of [key, null]) await memory.remember(LAST_PATTERNS, file, { patterns, end });
  });
}

function report(path: string, { complete, partial, unfinished, evicted }: SummaryTotals): string {
  const marked = [
    partial > 0 && `${formatCount(partial)} partial`,
    unfinished > 0 && `${formatCount(unfinished)} unfinished`,
  ].filter(Boolean);
  const rows =
    countOf(complete + partial + unfinished, 'row') + (marked.length > 0 ? ` (${marked.join(', ')})` : '');
  const crowded =
    evicted > 0 ? ` Too many were open at once, so ${formatCount(evicted)} were ended early.` : '';
  return `Wrote ${rows} to ${basename(path)}.${crowded}`;
}

/** Returns how many rows have each status. */
export const summariseBy =
  (field: IdField): ViewerCommand =>
  async (viewer, [argument]) => {
    requireField(viewer, field);
    const { label, noun } = ID_WORDS[field];
    const request: SummaryRequest & { path?: string } =
      argument === undefined ? await ask(viewer, field) : fromArgument(field, argument);
    const file = { title: `Summarise by ${label}`, suffix: '.summary', extension: `.${request.format}` };
    const path = await pickOutputFile(viewer, request.path, file);
    const totals = await runJob(viewer, `Summarising by ${noun}`, (job) =>
      summarise(viewer.doc, request, path, job),
    );
    announceOutput(path, report(path, totals));
    return totals;
  };
