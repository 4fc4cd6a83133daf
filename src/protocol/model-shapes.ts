import type { IdTerm, LevelTerm, Term, TextTerm, TimeTerm } from '../model/filter';
import { LEVELS } from '../model/log';
import type { Query } from '../model/query';
import type { Anchor } from '../model/rows';
import type { Selection } from '../model/view';
import { either, isBoolean, isNumber, isOffset, isString, listOf, nullable, object, oneOf } from './shape';
import type { Shape } from './shape';

export const isQuery = object<Query>({
  pattern: isString,
  kind: oneOf(['text', 'regex', 'bytes']),
  matchCase: isBoolean,
  wholeWord: isBoolean,
});

export const isIdField = oneOf(['pid', 'thread']);

export const isTerm: Shape<Term> = either(
  object<TextTerm>({ type: oneOf(['text']), query: isQuery, exclude: isBoolean }),
  object<IdTerm>({ type: oneOf(['id']), field: isIdField, ids: listOf(isString), exclude: isBoolean }),
  object<LevelTerm>({ type: oneOf(['level']), levels: listOf(oneOf(LEVELS)), exclude: isBoolean }),
  object<TimeTerm>({ type: oneOf(['time']), since: nullable(isNumber), until: nullable(isNumber) }),
);

export const isAnchor: Shape<Anchor> = either(isOffset, oneOf(['top', 'bottom']));

export const isSelection = object<Selection>({ anchor: isOffset, head: isOffset });
