/** The right-hand end of the filter bar: how the scan stands, and what applies to the whole filter. */
import type { JSX } from 'preact';
import { countOf, formatPercent } from '../../model/format';
import type { ScanStatus } from '../../model/status';
import { IconButton, LinkButton } from '../controls/buttons';
import { ProgressBar } from '../controls/progress-bar';
import { toggleShortcut } from '../find/query-input';
import { filterScan, runCommand, state } from '../store';

const toggleFilter = (): void => runCommand('hugeFile.toggleFilter');

function Progress({ status }: { readonly status: ScanStatus }): JSX.Element {
  const running = status.state === 'running';
  const percent = formatPercent(status.scannedBytes, Math.max(1, status.totalBytes));
  // The banner has the explanation.
  const problem = status.error === null ? (status.stalled ? `Stalled (${percent})` : null) : 'Failed';
  return (
    <>
      <span
        class={problem ? 'filter-count warning' : 'filter-count'}
        role="status"
        aria-busy={running && !problem}
      >
        {problem ?? `${countOf(status.count, 'line')}${running ? ` (${percent})` : ''}`}
      </span>
      {running && <IconButton icon="search-stop" label="Cancel Filter" onClick={toggleFilter} />}
      <ProgressBar label="Filtering" scan={status} />
    </>
  );
}

export function FilterOptions(): JSX.Element {
  const { context, wholeRecords, suspended } = state.value.filter;
  return (
    <div class="filter-options">
      {filterScan.value && <Progress status={filterScan.value.status} />}
      {suspended && <LinkButton label="Return to Filter" onClick={toggleFilter} />}
      <IconButton
        icon="unfold"
        label="Context Lines..."
        pressed={context > 0}
        onClick={() => runCommand('hugeFile.setContextLines')}
      >
        {context > 0 ? `±${context}` : undefined}
      </IconButton>
      <IconButton
        icon="list-tree"
        label="Match Whole Records"
        pressed={wholeRecords}
        onClick={() => runCommand('hugeFile.toggleWholeRecords')}
      />
      <IconButton
        icon={suspended ? 'filter' : 'filter-filled'}
        label="Apply Filter"
        shortcut={toggleShortcut('L')}
        pressed={!suspended}
        onClick={toggleFilter}
      />
      <IconButton icon="clear-all" label="Clear Filter" onClick={() => runCommand('hugeFile.clearFilter')} />
    </div>
  );
}
