import stringWidth from 'string-width';
import { printable } from './printable.ts';

export interface Column<Row> {
  title: string;
  cell(row: Row): string;
  alignRight?: boolean;
  /** Longer cells are cut, with an ellipsis. */
  maxWidth?: number;
}

const GAP = '  ';
const NARROWEST_LAST_COLUMN = 16;

/** An aligned table. A last column with a `maxWidth` also gives way to the width of the terminal. */
export function table<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  terminalWidth = process.stdout.columns,
): string {
  let used = 0;
  const laidOut = columns.map((column, at) => {
    const room =
      at === columns.length - 1 && terminalWidth ? Math.max(terminalWidth - used, NARROWEST_LAST_COLUMN) : Infinity;
    const limit = column.maxWidth ? Math.min(column.maxWidth, room) : Infinity;
    const cells = [column.title, ...rows.map((row) => shorten(column.cell(row) || '-', limit))];
    const width = cells.reduce((widest, cell) => Math.max(widest, stringWidth(cell)), 0);
    used += width + GAP.length;
    return cells.map((cell) => {
      const padding = ' '.repeat(width - stringWidth(cell));
      return column.alignRight ? padding + cell : cell + padding;
    });
  });
  return Array.from({ length: rows.length + 1 }, (_, line) =>
    laidOut
      .map((cells) => cells[line])
      .join(GAP)
      .trimEnd(),
  ).join('\n');
}

function shorten(text: string, limit: number): string {
  // No cell needs more of a long text than this, however narrow its characters are.
  const whole = printable(text.slice(0, limit * 8)).trim();
  if (stringWidth(whole) <= limit) return whole;
  let kept = '';
  for (const character of whole) {
    if (stringWidth(kept + character) >= limit) break;
    kept += character;
  }
  return `${kept}…`;
}
