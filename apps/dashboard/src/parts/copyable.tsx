import { type ReactNode, useRef, useState } from 'react';

export function Copyable({ text, what }: { text: string; what: string }): ReactNode {
  const block = useRef<HTMLPreElement>(null);
  const [copied, setCopied] = useState<{ text: string; word: string }>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied({ text, word: 'Copied' });
    } catch {
      // There is no clipboard on a page without TLS.
      if (block.current) getSelection()?.selectAllChildren(block.current);
      setCopied({ text, word: 'Selected' });
    }
  }

  return (
    <div className="copyable">
      <pre ref={block}>{text}</pre>
      <button type="button" title={`Copy ${what}`} aria-live="polite" onClick={copy}>
        {copied?.text === text ? copied.word : 'Copy'}
      </button>
    </div>
  );
}
