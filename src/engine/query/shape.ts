// A regex reduced to what the prefilters can reason about. V8 itself is asked which ASCII characters each
// class takes, so that case folding and property escapes cannot be got wrong here.
import { type AST, RegExpParser } from '@eslint-community/regexpp';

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

function charShape(node: AST.Node, regex: RegExp): CharShape {
  const hex = node.type === 'Character' ? node.value.toString(16).padStart(4, '0') : null;
  const source = hex === null ? node.raw : regex.unicode ? `\\u{${hex}}` : `\\u${hex}`;
  const probe = new RegExp(source, regex.flags);
  const ascii = ASCII.filter((code) => probe.test(String.fromCharCode(code)));
  if (isAsciiOnly(node)) return { kind: 'char', ascii, beyond: 'none' };
  if (node.type !== 'Character') return { kind: 'char', ascii, beyond: 'any' };
  const character = String.fromCodePoint(node.value);
  const hasCase = regex.ignoreCase && /\p{Cased}|\p{Changes_When_Casemapped}/u.test(character);
  // U+FFFD stands for any bad bytes, and half a surrogate pair has no bytes of its own.
  const plain = !hasCase && !/[\ufffd\p{Surrogate}]/u.test(character);
  return { kind: 'char', ascii, beyond: plain ? { character } : 'any' };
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
    case 'CharacterClass':
    case 'CharacterSet':
      return charShape(node, regex);
    default:
      return { kind: 'opaque', empty: false };
  }
}

export function shapeOf(regex: RegExp): Shape {
  try {
    const { source, unicode } = regex;
    return reduce(new RegExpParser().parsePattern(source, 0, source.length, { unicode }), regex);
  } catch {
    // Syntax newer than the parser, or nested too deep for it: V8 alone will do the matching.
    return { kind: 'opaque', empty: false };
  }
}
