import { type CSSProperties, type ReactNode, useEffect } from 'react';

interface Titled {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, actions, children }: Titled): ReactNode {
  useEffect(() => {
    document.title = `${title} · aibridge`;
  }, [title]);
  return (
    <>
      <div className="heading">
        <h1>{title}</h1>
        {actions}
      </div>
      {children}
    </>
  );
}

export function Card({ title, actions, children }: Titled): ReactNode {
  return (
    <section className="card" aria-label={title}>
      <div className="heading">
        <h2>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function Figures({ figures }: { figures: [label: string, value: string, note?: string][] }): ReactNode {
  return (
    <dl className="figures">
      {figures.map(([label, value, note]) => (
        <div key={label} className="card">
          <dt>{label}</dt>
          <dd style={{ '--characters': value.length } as CSSProperties}>
            {value}
            {note && <small>{note}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

const TONES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['completed', 'active', 'ready', 'drained', 'closed', 'sent', 'done', 'settled'].map((word) => [word, 'good']),
  ),
  ...Object.fromEntries(
    ['failed', 'open', 'unavailable', 'not_drained', 'disabled', 'refused'].map((word) => [word, 'bad']),
  ),
  ...Object.fromEntries(
    ['abandoned', 'denied', 'unknown', 'stale', 'half_open', 'pending', 'waiting', 'disputed', 'unconfirmed'].map(
      (word) => [word, 'warn'],
    ),
  ),
};

export function Badge({ word }: { word: string }): ReactNode {
  return <span className={`badge ${TONES[word] ?? ''}`}>{word.replaceAll('_', ' ')}</span>;
}

export function Bar({ share, tone = '' }: { share: number; tone?: string }): ReactNode {
  return (
    <span className={`bar ${tone}`} aria-hidden="true">
      <span style={{ width: `${Math.min(share, 1) * 100}%` }} />
    </span>
  );
}
