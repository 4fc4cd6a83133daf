// Every text query means a JavaScript regex, and that regex is the truth: all that is faster may only rule
// lines out, or answer where it provably agrees. Building a regex only parses it, which is safe on the host.
import type { Query } from '../../model/query';
import { escapeRegex } from '../../model/regex-escape';
import { messageOf, ViewerError } from '../errors';

function parses(source: string, flags: string): boolean {
  try {
    new RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}

/** In Unicode mode, unless the pattern is only valid outside it, as one with `\-` or `\"` is. */
export function regexOf({ pattern, kind, matchCase, wholeWord }: Query): RegExp {
  const source = kind === 'regex' ? pattern : escapeRegex(pattern);
  const unicode = parses(source, 'u');
  const flags = (matchCase ? '' : 'i') + (unicode ? 'u' : '');
  try {
    const regex = new RegExp(source, flags);
    const word = unicode ? String.raw`[\p{L}\p{N}_]` : String.raw`\w`;
    return wholeWord ? new RegExp(`(?<!${word})(?:${source})(?!${word})`, flags) : regex;
  } catch (error) {
    const cause = messageOf(error).split(': ').at(-1) ?? '';
    throw new ViewerError('input', `Invalid regular expression: ${cause}.`);
  }
}
