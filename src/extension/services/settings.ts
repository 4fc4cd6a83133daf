import * as vscode from 'vscode';
import type { Shape } from '../../protocol/shape';

/**
 * A setting by its full name, such as `hugeFile.copyLimitMB`. VS Code does not enforce a setting's schema,
 * so a value of the wrong shape gives way to the declared default.
 */
export function setting<T>(name: string, accepts: Shape<T>, scope?: vscode.Uri): T {
  const settings = vscode.workspace.getConfiguration(undefined, scope);
  const value = settings.get(name);
  return accepts(value) ? value : (settings.inspect(name)?.defaultValue as T);
}

/** `section` is a setting's name or a prefix of whole parts, such as `hugeFile.hex`. */
export function onSettingChange(section: string, listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration(section)) listener();
  });
}

/** For the settings that are sizes in MB. */
export const isMegabytes: Shape<number> = (value): value is number => typeof value === 'number' && value >= 0;
export const MEGABYTE = 1024 * 1024;
