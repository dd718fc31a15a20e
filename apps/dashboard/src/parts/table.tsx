import type { ReactNode } from 'react';
import { type Pages, type Results, useApi } from '../api.ts';
import { Loaded, Paged } from './states.tsx';

export interface Column<Row> {
  title: string;
  cell(row: Row): ReactNode;
  /** `main` takes the room that is left, and `actions` has no visible title. */
  kind?: 'main' | 'number' | 'actions';
}

interface Layout<Row> {
  columns: (Column<Row> | false)[];
  keyOf(row: Row): string;
  empty: ReactNode;
}

/** At the width of a phone, each row becomes a card whose cells carry their titles. */
export function Table<Row>({ rows, columns: given, keyOf, empty }: Layout<Row> & { rows: Row[] }): ReactNode {
  const columns = given.filter((column) => column !== false);
  if (rows.length === 0) return empty;
  return (
    <table>
      <thead>
        <tr>
          {columns.map(({ title, kind }) => (
            <th key={title} scope="col" className={kind}>
              <span>{title}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={keyOf(row)}>
            {columns.map(({ title, kind, cell }) => (
              <td key={title} className={kind} data-title={title}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function PagedTable<Row>({ pages, ...layout }: Layout<Row> & { pages: Pages<Results<Row>> }): ReactNode {
  return (
    <Paged pages={pages}>{(loaded) => <Table rows={loaded.flatMap(({ results }) => results)} {...layout} />}</Paged>
  );
}

export function ListTable<Row>({
  path,
  refreshMs,
  ...layout
}: Layout<Row> & { path: string; refreshMs?: number }): ReactNode {
  const query = useApi<Results<Row>>(path, {}, refreshMs);
  return <Loaded query={query}>{({ results }) => <Table rows={results} {...layout} />}</Loaded>;
}
