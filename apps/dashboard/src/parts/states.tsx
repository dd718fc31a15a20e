import type { ReactNode } from 'react';
import type { Pages } from '../api.ts';

interface Loadable<Data> {
  data: Data | undefined;
  error: Error | null;
  refetch(): unknown;
}

/** What has been loaded stays on the page if a later reading fails. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Loadable<Data>;
  children(data: Data): ReactNode;
}): ReactNode {
  const { data, error, refetch } = query;
  return (
    <>
      <Problem error={error}>
        <button type="button" onClick={() => refetch()}>
          Try again
        </button>
      </Problem>
      {data !== undefined && children(data)}
      {data === undefined && !error && (
        <div className="loading" role="status" aria-label="Loading">
          <span />
          <span />
          <span />
        </div>
      )}
    </>
  );
}

export function Paged<Page>({
  pages,
  children,
}: {
  pages: Pages<Page>;
  children(pages: Page[]): ReactNode;
}): ReactNode {
  return (
    <>
      <Loaded query={pages}>{(data) => children(data.pages)}</Loaded>
      {pages.hasNextPage && (
        <button
          type="button"
          className="more"
          aria-busy={pages.isFetchingNextPage}
          onClick={() => pages.fetchNextPage({ cancelRefetch: false })}
        >
          Show more
        </button>
      )}
    </>
  );
}

export function Problem({ error, children }: { error: Error | null; children?: ReactNode }): ReactNode {
  return (
    error && (
      <p className="problem" role="alert">
        <span>{error.message}</span>
        {children}
      </p>
    )
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}
