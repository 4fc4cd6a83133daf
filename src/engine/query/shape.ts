// A regex reduced to what the prefilters can reason about. V8 itself is asked which ASCII characters each
// class takes, so that case folding and property escapes cannot be got wrong here.
import type { AST } from '@eslint-community/regexpp';
import type { Query } from '../../model/query';
import { regexpp } from '../lazy';

export interface CharShape {
  readonly kind: 'char';
  /** The ASCII characters that it matches. */
  readonly ascii: readonly number[];
  /** Anything else that it matches: nothing, exactly this character, or who knows. See `foldsToAscii` too. */
  readonly beyond: 'none' | { readonly character: string } | 'any';
}

export type Assertion = 'start' | 'end' | 'boundary' | 'inside';

export type Shape =
  | CharShape
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Shape[] }
  | { readonly kind: 'repeat'; readonly part: Shape; readonly min: number; readonly max: number }
  | { readonly kind: 'assert'; readonly what: Assertion }
  /** Not understood, and so taken to allow everything. A lookaround is `empty`: it takes up no text. */
  | { readonly kind: 'opaque'; readonly empty: boolean };

/** With the flags `iu`, these two letters match ASCII ones. */
export const FOLDS_TO_ASCII: Readonly<Record<string, string>> = { '\u017f': 's', '\u212a': 'k' };

export const foldsToAscii = (regex: RegExp): boolean => regex.ignoreCase && regex.unicode;

const ASCII = Array.from({ length: 128 }, (_, code) => code);

function isAsciiOnly(node: AST.Node): boolean {
  if (node.type === 'Character') return node.value < 128;
  if (node.type === 'CharacterClassRange') return node.max.value < 128;
  if (node.type === 'CharacterSet') return (node.kind === 'digit' || node.kind === 'word') && !node.negate;
  return node.type === 'CharacterClass' && !node.negate && node.elements.every(isAsciiOnly);
}

/** The ASCII characters that this part of the regex takes. */
function asciiMatching(source: string, regex: RegExp): number[] {
  const probe = new RegExp(source, regex.flags);
  return ASCII.filter((code) => probe.test(String.fromCharCode(code)));
}

function characterShape(character: string, regex: RegExp): CharShape {
  const code = character.codePointAt(0) ?? 0;
  if (code < 128) {
    const isLetter = (code | 32) >= 97 && (code | 32) <= 122;
    return {
      kind: 'char',
      ascii: regex.ignoreCase && isLetter ? [code & ~32, code | 32] : [code],
      beyond: 'none',
    };
  }
  const hasCase = regex.ignoreCase && /\p{Cased}|\p{Changes_When_Casemapped}/u.test(character);
  // U+FFFD stands for any bad bytes, and half a surrogate pair has no bytes of its own.
  const plain = !hasCase && !/[\ufffd\p{Surrogate}]/u.test(character);
  return { kind: 'char', ascii: asciiMatching(character, regex), beyond: plain ? { character } : 'any' };
}

function reduce(node: AST.Node, regex: RegExp): Shape {
  const all = (nodes: readonly AST.Node[]): Shape[] => nodes.map((child) => reduce(child, regex));
  const choice = (nodes: readonly AST.Node[]): Shape =>
    nodes.length === 1 ? reduce(nodes[0], regex) : { kind: 'choice', parts: all(nodes) };
  switch (node.type) {
    case 'Pattern':
    case 'CapturingGroup':
      return choice(node.alternatives);
    case 'Group':
      return node.modifiers ? { kind: 'opaque', empty: false } : choice(node.alternatives);
    case 'Alternative':
      return {
        kind: 'sequence',
        parts: all(node.elements).flatMap((part) => (part.kind === 'sequence' ? part.parts : [part])),
      };
    case 'Quantifier':
      return { kind: 'repeat', part: reduce(node.element, regex), min: node.min, max: node.max };
    case 'Assertion':
      if (node.kind === 'word') return { kind: 'assert', what: node.negate ? 'inside' : 'boundary' };
      return node.kind === 'start' || node.kind === 'end'
        ? { kind: 'assert', what: node.kind }
        : { kind: 'opaque', empty: true };
    case 'Character':
      return characterShape(String.fromCodePoint(node.value), regex);
    case 'CharacterClass':
    case 'CharacterSet':
      return {
        kind: 'char',
        ascii: asciiMatching(node.raw, regex),
        beyond: isAsciiOnly(node) ? 'none' : 'any',
      };
    default:
      return { kind: 'opaque', empty: false };
  }
}

/** `regex` is the query's. */
export function shapeOf({ kind, pattern, wholeWord }: Query, regex: RegExp): Shape {
  if (kind === 'text') {
    const edge: Shape[] = wholeWord ? [{ kind: 'opaque', empty: true }] : [];
    return { kind: 'sequence', parts: [...edge, ...[...pattern].map((each) => characterShape(each, regex))] };
  }
  try {
    const { source, unicode } = regex;
    const { RegExpParser } = regexpp();
    return reduce(new RegExpParser().parsePattern(source, 0, source.length, { unicode }), regex);
  } catch {
    // Syntax newer than the parser, or nested too deep for it: V8 alone will do the matching.
    return { kind: 'opaque', empty: false };
  }
}
