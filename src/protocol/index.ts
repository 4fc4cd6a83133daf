/**
 * Everything that passes between the webview and the extension host. The webview sends requests, each of
 * which gets exactly one reply; the host sends events. All of it is plain JSON.
 */
import { BYTE_REQUESTS } from './bytes';
import { CORE_REQUESTS, type CoreEvents } from './core';
import type { RequestType } from './declare';
import { DETAIL_REQUESTS } from './detail';
import { ID_REQUESTS, type IdEvents } from './ids';
import { SEARCH_REQUESTS, type SearchEvents } from './search';
import { TIME_REQUESTS, type TimeEvents } from './time';

export const REQUESTS = {
  ...BYTE_REQUESTS,
  ...CORE_REQUESTS,
  ...DETAIL_REQUESTS,
  ...ID_REQUESTS,
  ...SEARCH_REQUESTS,
  ...TIME_REQUESTS,
};

export type Events = CoreEvents & IdEvents & SearchEvents & TimeEvents;

type Requests = typeof REQUESTS;
export type RequestName = keyof Requests;
export type Params<N extends RequestName> = Requests[N] extends RequestType<infer P, unknown> ? P : never;
export type Result<N extends RequestName> = Requests[N] extends RequestType<unknown, infer R> ? R : never;
export type EventName = keyof Events;

export type WebviewMessage =
  | { readonly type: 'request'; readonly id: number; readonly name: RequestName; readonly params: unknown }
  | { readonly type: 'cancel'; readonly id: number };

export interface ReplyError {
  /** `cancelled` and `changed` need no message on screen. `input` is also the answer to a malformed request. */
  readonly code: string;
  readonly message: string;
}

export type HostMessage =
  | { readonly type: 'reply'; readonly id: number; readonly result: unknown }
  | { readonly type: 'error'; readonly id: number; readonly error: ReplyError }
  | { [N in EventName]: { readonly type: 'event'; readonly name: N; readonly value: Events[N] } }[EventName];
