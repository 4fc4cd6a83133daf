/** The webview's viewport model joined to a real document, with a link between them that delays messages. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Document } from '../../src/engine/document';
import { messageOf, ViewerError } from '../../src/engine/errors';
import type { FilterScan } from '../../src/engine/query/filter-scan';
import { present } from '../../src/extension/editor/presentation';
import type { PageParams, Presentation, RevisedPage } from '../../src/protocol/core';
import { INITIAL_STATE, type ViewerState } from '../../src/protocol/state';
import { RequestError } from '../../src/webview/request-error';
import { ViewportModel } from '../../src/webview/viewport/model';
import type { RowKind } from '../../src/webview/viewport/row-kind';
import { cachedStops, textGeometry } from '../../src/webview/viewport/text/text-rows';

/** Every character is one pixel wide. */
const STOPS = cachedStops({ measure: () => 1, tabSize: 4 });

export interface Screen {
  /** Not a whole number, as on a real screen. */
  readonly lines: number;
  readonly columns: number;
}

export class ViewportRig {
  readonly model: ViewportModel;
  private presentation: Presentation = present(INITIAL_STATE);
  private scan: FilterScan | null = null;
  private link: Promise<unknown> = Promise.resolve();
  private underWay = 0;

  constructor(
    private readonly doc: Document,
    screen: Screen,
    private readonly latencyMs: number,
  ) {
    const kindOf = (): RowKind => ({
      ...textGeometry(STOPS, this.model.wrap.value ? screen.columns : null),
      Content: () => null,
    });
    this.model = new ViewportModel((params) => this.fetch(params), kindOf);
    this.model.resize(screen.lines, screen.columns);
    doc.onStatus(() => this.publishStatus());
    this.update({});
    doc.index.start();
  }

  get state(): ViewerState {
    return this.presentation.state;
  }

  /** No message is on its way, and no scan is running. */
  get isQuiet(): boolean {
    const scans = [this.doc.index, this.scan].map((scan) => scan?.status().state ?? 'done');
    return this.underWay === 0 && scans.every((state) => state === 'done');
  }

  update(patch: Partial<ViewerState>): void {
    const presentation = (this.presentation = present({ ...this.state, ...patch }, this.presentation));
    const { filter, reversal } = presentation.view;
    const old = this.scan;
    this.scan = filter && this.doc.filter(filter, { backward: reversal !== 'none' });
    old?.release();
    this.deliver(() => this.model.present(presentation));
    this.publishStatus();
  }

  /** Does something in the webview when a message sent now would arrive. */
  deliver(arrive: () => void): void {
    const due = this.latencyMs > 0 && sleep(this.latencyMs);
    this.underWay++;
    this.link = Promise.all([this.link, due]).then(() => {
      this.underWay--;
      arrive();
    });
  }

  private publishStatus(): void {
    const status = this.doc.status();
    this.deliver(() => this.model.setStatus(status));
  }

  private fetch(params: PageParams): Promise<RevisedPage> {
    const { view, revision } = this.presentation;
    this.underWay++;
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void =>
        reject(
          new RequestError({
            code: error instanceof ViewerError ? error.code : 'failed',
            message: messageOf(error),
          }),
        );
      void this.doc
        .page({ ...params, view })
        .then(
          (page) => this.deliver(() => resolve({ ...page, revision })),
          (error: unknown) => this.deliver(() => fail(error)),
        )
        .finally(() => this.underWay--);
    });
  }
}
