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
export class UnwritableRecordsError extends Error {}
