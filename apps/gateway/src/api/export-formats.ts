import { type ExportedInterception, exportedSchema } from '@aibridge/api';

const COLUMNS = Object.keys(exportedSchema.shape) as (keyof ExportedInterception)[];
/** What a spreadsheet would take for a formula, full-width forms included. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function cell(value: ExportedInterception[keyof ExportedInterception]): string {
  if (value === null || typeof value === 'number') return String(value ?? '');
  const text = Array.isArray(value) ? value.join(' ') : value;
  return `"${FORMULA.test(text) ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

export const EXPORT_FORMATS = {
  csv: {
    type: 'text/csv',
    head: `${COLUMNS.join(',')}\r\n`,
    line: (row: ExportedInterception): string => `${COLUMNS.map((name) => cell(row[name])).join(',')}\r\n`,
  },
  jsonl: {
    type: 'application/x-ndjson',
    head: '',
    line: (row: ExportedInterception): string => `${JSON.stringify(row)}\n`,
  },
};
