import * as vscode from 'vscode';
import type { DocumentStatus, ScanStatus } from '../../model/status';
import type { Mode } from '../../model/view';
import type { Position } from '../../protocol/core';
import { isRecord } from '../../protocol/shape';
import type { App } from '../app';
import type { Editor } from '../editor/editor';
import { diagnostics } from '../services/diagnostics';
import { MEGABYTE } from '../services/settings';

export interface EditorReport {
  readonly name: string;
  readonly active: boolean;
  readonly failure: string | null;
  /** Null until the file is open. */
  readonly status: DocumentStatus | null;
  /** Null, as is the rest, until the page has loaded too. */
  readonly mode: Mode | null;
  readonly position: Position | null;
  readonly filter: ScanStatus | null;
}

/** What a bug report needs. It holds no text of a file and no query. */
export interface DiagnosticsReport {
  readonly versions: string;
  readonly memoryMB: number;
  readonly editors: EditorReport[];
}

function describe({ shared, panel, viewer }: Editor): EditorReport {
  return {
    name: shared.name,
    active: panel.active,
    failure: shared.failure?.message ?? null,
    status: shared.doc?.status() ?? null,
    mode: viewer?.view.mode ?? null,
    position: viewer?.position ?? null,
    filter: viewer?.scan?.status() ?? null,
  };
}

/** Writes the report to the output channel, unless given `{ reveal: false }`, and returns it. */
export function showDiagnostics(app: App, [options]: readonly unknown[]): DiagnosticsReport {
  const { version } = app.context.extension.packageJSON as { version: string };
  const place = `${process.platform} ${process.arch}, ${vscode.env.remoteName ? 'remote' : 'local'}`;
  const report = {
    versions: `Huge File Viewer ${version}, VS Code ${vscode.version}, Node ${process.version}, ${place}`,
    memoryMB: Math.round(process.memoryUsage.rss() / MEGABYTE),
    editors: [...app.editors].map(describe),
  };
  if (!isRecord(options) || options.reveal !== false) {
    diagnostics().info(JSON.stringify(report, null, 2));
    diagnostics().show(true);
  }
  return report;
}
