/** A short-lived VS Code server with a clean profile, into which the freshly packaged VSIX is installed. */
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  extensionsPath,
  installExtension,
  prepareProfile,
  QUIET_SETTINGS,
  startCodeServer,
} from '../../../scripts/lib/code-server.mjs';
import { ROOT, temporaryFolder } from '../../../scripts/lib/paths.mjs';
import { packageVsix } from '../../../scripts/lib/vsix.mjs';

export const THEMES = {
  dark: 'Dark Modern',
  light: 'Light Modern',
  'high-contrast': 'Default High Contrast',
  'high-contrast-light': 'Default High Contrast Light',
};

export const BASE_SETTINGS: Record<string, unknown> = {
  ...QUIET_SETTINGS,
  'workbench.colorTheme': THEMES.dark,
  'window.autoDetectColorScheme': false,
  'window.confirmBeforeClose': 'never',
  'workbench.reduceMotion': 'on',
  // The palette hands the focus back to a webview late, on a loaded machine after the next box has opened.
  'workbench.quickOpen.closeOnFocusLost': false,
};

/** Plain values, because Playwright's set-up hands them to the tests' process. */
export interface ServerAddress {
  origin: string;
  profile: string;
  workspace: string;
  driverSocket: string;
}

export async function startServer(): Promise<{ address: ServerAddress; stop(): Promise<void> }> {
  // Outside the checkout, so that the extension can find nothing that the VSIX left out.
  const profile = temporaryFolder();
  const workspace = join(profile, 'workspace');
  const driverSocket = join(profile, 'driver.sock');
  mkdirSync(workspace);
  prepareProfile(profile, BASE_SETTINGS);
  cpSync(
    join(ROOT, 'test/e2e/harness/driver-extension'),
    join(extensionsPath(profile), 'test.driver-1.0.0'),
    {
      recursive: true,
    },
  );
  installExtension(profile, packageVsix(join(profile, 'extension.vsix')));
  const server = await startCodeServer(profile, {
    // A page that is gone for good should not keep its extension host for the default three hours.
    args: ['--reconnection-grace-time', '60'],
    env: { HUGE_FILE_DRIVER_SOCKET: driverSocket, XDG_RUNTIME_DIR: profile },
  });
  return { address: { origin: server.origin, profile, workspace, driverSocket }, stop: server.stop };
}
