/** The page: bars above the rows, a pane below them and a panel beside both. Each part hides itself. */
import type { JSX } from 'preact';
import { DetailPane } from './detail/detail-pane';
import { FailureScreen } from './failure-screen';
import { FilterBar } from './filter/filter-bar';
import { ResumeButton } from './follow/resume-button';
import { ProcessesPanel } from './ids/panel';
import { HistogramStrip } from './histogram/histogram';
import { Inspector } from './inspector/inspector';
import { Banner } from './notices/banner';
import { failure } from './store';
import { Toolbar } from './toolbar/toolbar';
import { Heading } from './viewport/heading';
import { Viewport } from './viewport/viewport';

export function App(): JSX.Element {
  if (failure.value) return <FailureScreen failure={failure.value} />;
  return (
    <>
      <header class="app-bars">
        <Toolbar />
        <FilterBar />
        <Banner />
        <HistogramStrip />
      </header>
      <div class="app-body">
        <main class="app-main">
          <Heading />
          <Viewport>
            <ResumeButton />
          </Viewport>
          <DetailPane />
          <Inspector place="bottom" />
        </main>
        <ProcessesPanel />
        <Inspector place="side" />
      </div>
    </>
  );
}
