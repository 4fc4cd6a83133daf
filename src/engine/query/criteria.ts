import type { Filter } from '../../model/filter';

/** What decides which lines pass. Context only changes what is shown around them. */
export interface Criteria extends Pick<Filter, 'terms' | 'wholeRecords'> {
  readonly rawAnsi: boolean;
}

export function criteriaOf({ terms, wholeRecords }: Filter, rawAnsi: boolean): Criteria {
  return { terms, wholeRecords, rawAnsi };
}
