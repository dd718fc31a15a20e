import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { type Change, useChange } from '../api.ts';
import { Problem } from './states.tsx';

interface ActionProps<Result> {
  label: string;
  title: string;
  /** The text of the button that makes the change. Defaults to the label. */
  confirm?: string;
  tone?: 'primary' | 'danger';
  change(field: (name: string) => string): Change;
  /** What to show afterwards, in place of closing. */
  outcome?(result: Result): ReactNode;
  children: ReactNode;
}

/** A button that opens a dialog, whose form makes one change. */
export function Action<Result>(props: ActionProps<Result>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { label, title, tone } = props;
  return (
    <>
      <button
        type="button"
        className={tone === 'primary' ? tone : 'quiet'}
        aria-label={title.startsWith(label) ? title : `${label}: ${title}`}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && <ActionDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function ActionDialog<Result>({
  label,
  title,
  confirm = label,
  tone,
  change,
  outcome,
  children,
  onClose,
}: ActionProps<Result> & { onClose(): void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const mutation = useChange<Result>();
  const close = (): void => dialog.current?.close();
  useEffect(() => dialog.current?.showModal(), []);

  function submit(form: HTMLFormElement): void {
    const fields = new FormData(form);
    if (!mutation.isPending)
      mutation.mutate(
        change((name) => String(fields.get(name) ?? '').trim()),
        { onSuccess: outcome ? undefined : close },
      );
  }

  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <h2 id={heading}>{title}</h2>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (mutation.isSuccess) close();
          else submit(event.currentTarget);
        }}
      >
        {mutation.isSuccess && outcome ? outcome(mutation.data) : children}
        <Problem error={mutation.error} />
        <div className="buttons">
          {!mutation.isSuccess && (
            <button type="button" onClick={close}>
              Cancel
            </button>
          )}
          <button type="submit" className={tone ?? 'primary'} aria-busy={mutation.isPending}>
            {mutation.isSuccess ? 'Done' : confirm}
          </button>
        </div>
      </form>
    </dialog>
  );
}

export function Choice({
  label,
  name,
  choices,
  value,
}: {
  label: string;
  name: string;
  choices: Record<string, string>;
  value?: string | undefined;
}): ReactNode {
  return (
    <label>
      <span>{label}</span>
      <select name={name} defaultValue={value}>
        {Object.entries(choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Input({ label, ...input }: { label: string } & React.ComponentProps<'input'>): ReactNode {
  return (
    <label>
      <span>{label}</span>
      <input autoComplete="off" {...input} />
    </label>
  );
}
