/** The page: bars above the rows, a pane below them and a panel beside both. Each part hides itself. */
import type { JSX } from 'preact';
import { FailureScreen } from './failure-screen';
import { failure } from './store';
import { Viewport } from './viewport/viewport';

export function App(): JSX.Element {
  if (failure.value) return <FailureScreen failure={failure.value} />;
  return (
    <>
      <header class="app-bars">{/* toolbar, chips, banner, histogram */}</header>
      <div class="app-body">
        <main class="app-main">
          <Viewport>{/* laid over the rows */}</Viewport>
          {/* bottom pane */}
        </main>
        {/* side panel */}
      </div>
    </>
  );
}
