/** Keeps a viewer's histogram in step with its file and filter. While it is closed, nothing is read for it. */
import { isDeepStrictEqual } from 'node:util';
import { hasCode, messageOf } from '../../engine/errors';
import { NO_TIMES } from '../../engine/time/times';
import { Volume } from '../../engine/time/volume';
import { isBoolean } from '../../protocol/shape';
import type { HistogramStatus } from '../../protocol/time';
import type { Viewer } from '../editor/viewer';
import { hasField, requireField } from '../layout/required';
import { backgroundOf } from '../services/background';
import { oneEach } from '../services/lifetime';
import { logUnexpected } from '../services/notify';
import { onSettingChange, setting } from '../services/settings';
import { throttle } from '../services/throttle';
import { trackTimeOnScreen } from './time-on-screen';

const SHOW_SETTING = 'hugeFile.showHistogram';
/** Some thousand numbers are sent each time, and bars that change faster than this only shimmer. */
const DRAW_MILLISECONDS = 200;

class HistogramSession {
  private volume: Volume | null = null;
  /** Why there is no volume, and for which bytes that holds. */
  private failure: { readonly message: string; readonly snapshot: string } | null = null;
  private sampling = false;
  private published: HistogramStatus | null = null;
  private readonly drawSoon: () => void;

  constructor(private readonly viewer: Viewer) {
    this.drawSoon = throttle(() => this.draw(), DRAW_MILLISECONDS, viewer.signal);
    backgroundOf(viewer).onChange(() => this.update());
    viewer.own(onSettingChange(SHOW_SETTING, () => this.update()));
    viewer.own(() => this.replace(null));
    trackTimeOnScreen(viewer, () => this.open);
    this.update();
  }

  /** Whether it counts the file's lines and errors, or is about to. */
  get counts(): boolean {
    return this.open && this.failure === null;
  }

  errorDensity(buckets: number): number[] | undefined {
    return this.volume?.errorDensity(buckets);
  }

  toggle(): void {
    requireField(this.viewer, 'time');
    this.viewer.update({ mode: 'text', histogram: !this.open });
  }

  focus(): void {
    if (!this.open) this.toggle();
    this.viewer.send('focusHistogram', null);
  }

  private get applies(): boolean {
    return this.viewer.view.mode === 'text' && hasField(this.viewer, 'time');
  }

  /** Even the samples cost real time in a gzip file or at a URL, so there it waits to be opened. */
  private get open(): boolean {
    const { state, doc, shared } = this.viewer;
    return (
      this.applies &&
      (state.histogram ?? (!doc.origin.costly && setting(SHOW_SETTING, isBoolean, shared.uri)))
    );
  }

  private get snapshot(): string {
    const { generation, size, unavailable } = this.viewer.doc;
    return `${generation}:${size}:${unavailable === null}`;
  }

  private update(): void {
    if (this.open) void this.sample();
    else this.replace(null);
    this.steer();
    // The strip's place is taken or given back at once, so that the rows do not move under the reader later.
    if (this.published?.open !== (this.applies ? this.open : undefined)) this.draw();
    else this.drawSoon();
  }

  private steer(): void {
    const { volume, viewer } = this;
    volume?.steer(viewer.scan, backgroundOf(viewer).mayRun(volume.scans));
  }

  private replace(volume: Volume | null): void {
    this.volume?.close();
    this.volume = volume;
  }

  /** Takes new samples if there are none, or if the file has outgrown them. */
  private async sample(): Promise<void> {
    const { doc, signal } = this.viewer;
    const { snapshot } = this;
    if (this.sampling || this.failure?.snapshot === snapshot) return;
    this.sampling = true;
    try {
      if (this.volume && !(await this.volume.outgrown(signal))) return;
      const volume = await Volume.open(doc, signal);
      this.replace(volume);
      this.failure = volume ? null : { message: NO_TIMES, snapshot };
    } catch (error) {
      logUnexpected(error);
      this.replace(null);
      this.failure = hasCode(error, 'changed') ? null : { message: messageOf(error), snapshot };
    } finally {
      this.sampling = false;
    }
    if (signal.aborted) this.replace(null);
    else this.update();
  }

  private draw(): void {
    const { viewer, volume, open } = this;
    const countWithheld = backgroundOf(viewer).withheld;
    viewer.setContext('countWithheld', countWithheld && (this.applies || hasField(viewer, 'level')));
    const problem = this.failure?.message ?? volume?.error ?? null;
    const status = this.applies
      ? { open, histogram: volume?.histogram() ?? null, countWithheld, problem }
      : null;
    if (isDeepStrictEqual(status, this.published)) return;
    this.published = status;
    viewer.publish('histogram', status);
  }
}

export const histogramOf = oneEach((viewer: Viewer) => new HistogramSession(viewer));
