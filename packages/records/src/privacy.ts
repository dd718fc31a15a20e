import type { AuditRecord } from './audit-record.ts';
import { contextTextsOf } from './context-text.ts';
import { MASK, maskText } from './masking/mask-text.ts';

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
    case 'interception':
      if (metadata.context_texts)
        metadata.context_texts = contextTextsOf(record).map((one) => ({ ...one, text: one.text && edit(one.text) }));
      return { ...record, metadata };
    default:
      return texts.length > 0 ? { ...record, metadata } : record;
  }
}

/** `known` are secrets of no particular form, such as the gateway's own. `plainForm` is a global pattern of more. */
export function withSecretsMasked(
  records: readonly AuditRecord[],
  known: readonly string[],
  plainForm?: RegExp,
): AuditRecord[] {
  function mask(text: string): string {
    const masked = maskText(text, known);
    return plainForm ? masked.replaceAll(plainForm, MASK) : masked;
  }
  return records.map((record) => {
    // A call that was turned away may name anything, and not only a tool that some server has.
    const isUnchecked = record.kind === 'tool_usage' && record.metadata.denial;
    return withTexts(isUnchecked ? { ...record, tool: mask(record.tool) } : record, mask);
  });
}

/** Without digests too, by which a guess at a text could be confirmed. */
export function withoutContent(records: readonly AuditRecord[]): AuditRecord[] {
  return records.flatMap((record) => {
    const { context_texts, attempt_key, prompt_key, earlier_keys, ...metadata } = record.metadata;
    return record.kind === 'model_thought' ? [] : withTexts({ ...record, metadata }, () => '');
  });
}
