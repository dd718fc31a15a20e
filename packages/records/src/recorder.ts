import type { AuditRecord } from './audit-record.ts';

/**
 * `before`: the records announce an action, which does not happen unless they are accepted.
 * `after`: they report what has already happened, so refusing them undoes nothing.
 */
export type RecordTiming = 'before' | 'after';

export interface Recorder {
  /**
   * Resolves once the records would survive the death of this process. Ids are made by the caller, so a record that
   * arrives twice can be recognised. Every string is well-formed Unicode with no NUL.
   */
  record(records: readonly AuditRecord[], timing: RecordTiming): Promise<void>;
}

/** Trying these records again cannot help: the fault is in them, not in the store. */
export class UnwritableRecordsError extends Error {
  /** Those at fault, once they have been told from the others. */
  records: readonly AuditRecord[] = [];
}

/** Writes all that can be written, by halves. If any record cannot, it then rejects with an error that lists those. */
export async function writeApart(
  records: readonly AuditRecord[],
  write: (records: readonly AuditRecord[]) => Promise<void>,
): Promise<void> {
  let refusal: UnwritableRecordsError | undefined;
  async function attempt(part: readonly AuditRecord[]): Promise<void> {
    try {
      await write(part);
    } catch (error) {
      if (!(error instanceof UnwritableRecordsError)) throw error;
      refusal ??= error;
      if (part.length <= 1) refusal.records = [...refusal.records, ...part];
      else for (const half of [part.slice(0, part.length >> 1), part.slice(part.length >> 1)]) await attempt(half);
    }
  }
  await attempt(records);
  if (refusal?.records.length) throw refusal;
}
