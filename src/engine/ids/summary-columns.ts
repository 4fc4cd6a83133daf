// The columns of a summary, read from the regexes' sources. Nothing here runs one, so it is safe on the host.
import { groupNames } from '../../model/layout';
import { summaryQuery, type SummaryRules } from '../../model/summary';
import { MAX_TEXT_TERMS, queryProblem } from '../query/validate';
import type { SummaryPattern } from './summary-task';

/** Every row has these, before the groups. */
export const FIXED_COLUMNS = ['id', 'first_line', 'last_line', 'status'];

/** The end pattern comes last. */
export function patternsOf({ patterns, end }: Omit<SummaryRules, 'field'>): SummaryPattern[] {
  return [...patterns, ...(end === null ? [] : [end])].map((source) => ({
    source,
    // Branches of one regex may share a name.
    groups: [...new Set(groupNames(source))],
  }));
}

/** Why these rules cannot be run, or null. */
export function summaryProblem(rules: Omit<SummaryRules, 'field'>): string | null {
  const patterns = patternsOf(rules);
  if (rules.patterns.length === 0) return 'A summary needs at least one regular expression.';
  if (patterns.length > MAX_TEXT_TERMS)
    return `A summary can have at most ${MAX_TEXT_TERMS} regular expressions.`;
  const taken = new Set<string>();
  for (const { source, groups } of patterns) {
    const problem =
      source === '' ? 'A regular expression cannot be empty.' : queryProblem(summaryQuery(source));
    if (problem !== null) return problem;
    for (const name of groups) {
      if (FIXED_COLUMNS.includes(name))
        return `Every row has a column "${name}". Give the group another name.`;
      if (taken.has(name)) return `Two regular expressions have a group "${name}". Give one another name.`;
      taken.add(name);
    }
  }
  return null;
}
