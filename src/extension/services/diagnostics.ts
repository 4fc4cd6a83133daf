import * as vscode from 'vscode';

let channel: vscode.LogOutputChannel | undefined;

/** The "Huge File Viewer" output channel. It takes no file content and no URL's query or credentials. */
export function diagnostics(): vscode.LogOutputChannel {
  return (channel ??= vscode.window.createOutputChannel('Huge File Viewer', { log: true }));
}
