import type { ComponentChildren, JSX, Ref } from 'preact';
import { useId } from 'preact/hooks';
import './controls.css';

export interface InputBoxProps {
  readonly value: string;
  /** The name for screen readers, and the placeholder unless one is given. */
  readonly label: string;
  readonly placeholder?: string;
  /** What is wrong with the value. It hangs below the box. */
  readonly problem?: string | null;
  readonly problemSeverity?: 'error' | 'warning';
  readonly inputRef?: Ref<HTMLInputElement>;
  /** Toggles, drawn inside the box. */
  readonly children?: ComponentChildren;
  readonly onInput: (value: string) => void;
  /** Returns whether it took the key, which then reaches neither the input nor the workbench. */
  readonly onKey?: (event: KeyboardEvent) => boolean;
}

/** The workbench's input box. */
export function InputBox(props: InputBoxProps): JSX.Element {
  const {
    value,
    label,
    placeholder,
    problem,
    problemSeverity = 'error',
    inputRef,
    children,
    onInput,
    onKey,
  } = props;
  const problemId = useId();
  const onKeyDown = (event: KeyboardEvent): void => {
    // Enter and the arrows belong to an input method while it composes.
    if (event.isComposing || !onKey?.(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div class={problem ? `input-box ${problemSeverity}` : 'input-box'} onKeyDown={onKeyDown}>
      <input
        ref={inputRef}
        type="text"
        value={value}
        placeholder={placeholder ?? label}
        aria-label={label}
        aria-invalid={Boolean(problem) && problemSeverity === 'error'}
        aria-describedby={problem ? problemId : undefined}
        spellcheck={false}
        autocomplete="off"
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      {children}
      {problem && (
        <div id={problemId} class="input-problem" role="alert">
          {problem}
        </div>
      )}
    </div>
  );
}
