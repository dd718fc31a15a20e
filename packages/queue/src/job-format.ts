import { type AuditRecord, auditRecordSchema } from '@aibridge/records';

/** Raise it when an older recorder would misread a job or drop part of it, and keep reading every earlier version. */
export const JOB_FORMAT = 1;

export interface JobData {
  format: number;
  records: readonly unknown[];
}

export type JobContent =
  | { kind: 'records'; records: AuditRecord[]; invalid: unknown[] }
  | { kind: 'newer'; format: number }
  | { kind: 'unreadable' };

export function readJob(data: unknown): JobContent {
  const { format, records } = (data ?? {}) as Partial<JobData>;
  if (typeof format === 'number' && format > JOB_FORMAT) return { kind: 'newer', format };
  if (format !== JOB_FORMAT || !Array.isArray(records)) return { kind: 'unreadable' };
  const parsed = records.map((record) => auditRecordSchema.safeParse(record).data);
  return {
    kind: 'records',
    records: parsed.filter((record) => record !== undefined),
    invalid: records.filter((_, at) => !parsed[at]),
  };
}
