import type { AuditRecord } from './audit-record.ts';
import { maskText } from './masking/mask-text.ts';

/** The record with `edit` applied to all that a person or a model has written in it. */
function withTexts(record: AuditRecord, edit: (text: string) => string): AuditRecord {
  const texts = ['context', 'error'].filter((name) => typeof record.metadata[name] === 'string');
  const metadata = { ...record.metadata };
  for (const name of texts) metadata[name] = edit(String(metadata[name])) || undefined;
  switch (record.kind) {
    case 'user_prompt':
      return { ...record, metadata, prompt: edit(record.prompt) };
    case 'model_thought':
      return { ...record, metadata, content: edit(record.content) };
    case 'tool_usage':
      return {
        ...record,
        metadata,
        input: edit(record.input),
        invocationError: record.invocationError && (edit(record.invocationError) || 'failed'),
      };
    default:
      return texts.length > 0 ? { ...record, metadata } : record;
  }
}

/** `known` are secrets of no particular form, such as the gateway's own. */
export function withSecretsMasked(records: readonly AuditRecord[], known: readonly string[]): AuditRecord[] {
  return records.map((record) => withTexts(record, (text) => maskText(text, known)));
}

export function withoutContent(records: readonly AuditRecord[]): AuditRecord[] {
  return records.flatMap((record) => (record.kind === 'model_thought' ? [] : withTexts(record, () => '')));
}
