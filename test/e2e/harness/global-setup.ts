import { findChromium } from '../../../scripts/lib/chromium.mjs';
import { startServer } from './server';

/** Playwright replaces the tests' process after a failure. The server belongs here so that it outlives that. */
export default async function globalSetup(): Promise<() => Promise<void>> {
  process.env.HUGE_FILE_CHROMIUM = findChromium();
  const { address, stop } = await startServer();
  process.env.HUGE_FILE_SERVER = JSON.stringify(address);
  return stop;
}
