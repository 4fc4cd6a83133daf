import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { TextTerm } from '../../model/filter';
import { IconButton } from '../controls/buttons';
import { QueryInput } from '../find/query-input';

export interface TermEditorProps {
  readonly initial: TextTerm;
  /** Rejects with the reason if the term cannot run. */
  readonly onApply: (term: TextTerm) => Promise<void>;
  readonly onCancel: () => void;
}

/** Takes a chip's place while its text is written. Nothing is scanned until Enter. */
export function TermEditor({ initial, onApply, onCancel }: TermEditorProps): JSX.Element {
  const term = useSignal(initial);
  const problem = useSignal<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);

  const apply = (): void => {
    if (term.value.query.pattern === '') return onCancel();
    onApply(term.value).catch((error: Error) => (problem.value = error.message));
  };
  const takeKey = ({ key }: KeyboardEvent): boolean => {
    if (key === 'Enter') apply();
    if (key === 'Escape') onCancel();
    return key === 'Enter' || key === 'Escape';
  };
  const { query, exclude } = term.value;
  return (
    <div class="term-editor">
      <QueryInput
        query={query}
        label={exclude ? 'Hide lines that match' : 'Keep lines that match'}
        problem={problem.value}
        inputRef={input}
        onChange={(changed) => {
          term.value = { ...term.value, query: changed };
          problem.value = null;
        }}
        onKey={takeKey}
      >
        <IconButton
          icon="eye-closed"
          label="Hide Matching Lines"
          pressed={exclude}
          onClick={() => (term.value = { ...term.value, exclude: !exclude })}
        />
      </QueryInput>
      <IconButton icon="check" label="Apply" shortcut="Enter" onClick={apply} />
      <IconButton icon="close" label="Cancel" shortcut="Escape" onClick={onCancel} />
    </div>
  );
}
