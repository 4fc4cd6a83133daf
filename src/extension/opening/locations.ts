/**
 * The one place where a tab's URI becomes something that the engine can open, and back. VS Code shows, logs and
 * stores a tab's URI, so that of a URL holds neither credentials nor the query string. Those stay in memory here.
 */
import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import * as vscode from 'vscode';
import { ViewerError } from '../../engine/errors';
import { parseAddress } from '../../engine/source/http/address';
import type { Location } from '../../engine/source/open-origin';
import { hexOffset } from '../../model/format';

/** A file on disk that is not read in the usual way. Its query holds `file` and `gzip`. */
const FILE_SCHEME = 'huge-file';
/** Its query holds `url`, perhaps `secret`, and perhaps `gzip`. */
const URL_SCHEME = 'huge-file-url';

/** Whole URLs that have a secret part, each with the random name that stands for it in a URI. */
const secretNames = new Map<string, string>();

/** The name that messages and suggested output files use. */
export function nameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

/** The scheme, host and path of the URL that a tab shows; null if it shows a file. */
export function publicUrlOf(uri: vscode.Uri): string | null {
  return uri.scheme === URL_SCHEME ? new URLSearchParams(uri.query).get('url') : null;
}

/** Names the file in what is stored about it. A secret's name is left out, since it lasts only as long as the window. */
export function storageKeyOf(uri: vscode.Uri): string {
  if (uri.scheme !== URL_SCHEME) return uri.with({ fragment: '' }).toString();
  const query = new URLSearchParams(uri.query);
  query.delete('secret');
  return uri.with({ fragment: '', query: query.toString() }).toString();
}

export function locationOf(uri: vscode.Uri): Location {
  if (uri.scheme === 'file') return { kind: 'file', path: uri.fsPath };
  const query = new URLSearchParams(uri.query);
  const stated = query.get('gzip') ?? '';
  const gzip = stated === 'raw' ? stated : /^\d{1,15}$/.test(stated) ? Number(stated) : undefined;
  const [path, url] = [query.get('file'), publicUrlOf(uri)];
  if (uri.scheme === FILE_SCHEME && path !== null) return { kind: 'file', path, gzip };
  if (url === null) throw new ViewerError('unsupported', `"${nameOf(uri)}" ${whyUnreadable(uri.scheme)}`);
  const secret = query.get('secret');
  const whole = secret === null ? url : [...secretNames].find(([, name]) => name === secret)?.[0];
  if (whole !== undefined) return { kind: 'url', url: whole, gzip };
  throw new ViewerError(
    'input',
    `The URL of "${nameOf(uri)}" had a query string or a password, which is not kept when the window closes.`,
  );
}

export function uriOf(location: Location): vscode.Uri {
  const { gzip } = location;
  const query = new URLSearchParams(gzip === undefined ? {} : { gzip: String(gzip) });
  // A tab's title is the end of its path.
  const suffix = typeof gzip === 'number' ? `@${hexOffset(gzip)}` : '';
  if (location.kind === 'file') {
    const file = vscode.Uri.file(location.path);
    if (gzip === undefined) return file;
    query.set('file', location.path);
    return file.with({ scheme: FILE_SCHEME, path: file.path + suffix, query: query.toString() });
  }
  const { target, authorization, display } = parseAddress(location.url);
  query.set('url', display);
  if (authorization !== null || target.search !== '') {
    const name = secretNames.get(location.url) ?? randomUUID();
    secretNames.set(location.url, name);
    query.set('secret', name);
  }
  const path = `/${readablePath(target) || target.hostname}${suffix}`;
  return vscode.Uri.from({ scheme: URL_SCHEME, authority: target.host, path, query: query.toString() });
}

function readablePath({ pathname }: URL): string {
  const parts = pathname.split('/').filter((part) => part !== '');
  // An escaped separator must not become one, as the name goes into suggested output paths.
  return parts.map((part) => unescape(part).replace(/[/\\]/g, '_')).join('/');
}

function whyUnreadable(scheme: string): string {
  switch (scheme) {
    case 'untitled':
      return 'has not been saved to disk.';
    case 'vscode-local':
      return 'is on your own computer, and this window reads files on the remote one. Open it in a local window.';
    default:
      return `is on a virtual file system (${scheme}), which can only deliver a file whole. Save a copy to disk and open that.`;
  }
}
