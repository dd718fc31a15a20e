import type { Queryable } from './database.ts';

/**
 * The id of the session of the interception `i`. With no id of the client's, it is that of its first ancestor, also
 * after retention has deleted that one. `root_id` is a short cut to an ancestor, so the chain is a step or two long.
 */
export const SESSION_ID = `coalesce(i.client_session_id, case when i.thread_parent_id is not null then (
    with recursive chain as (
      select i.id, coalesce(i.root_id, i.thread_parent_id) parent
      union all select p.id, coalesce(p.root_id, p.thread_parent_id) from chain join aibridge_interceptions p on p.id = chain.parent
    ) select coalesce(parent, id)::text from chain where parent is null or parent not in (select id from chain)
  ) end, i.id::text)`;

export interface Link {
  id: string;
  /** Null if it has a session id. */
  parent: string | null;
}

const SET_ROOTS = `
  with given as (select * from unnest($1::uuid[], $2::uuid[]) given (id, top)),
    roots as materialized (select id top, (${SESSION_ID})::uuid root from aibridge_interceptions i where id = any($2) and client_session_id is null)
  update aibridge_interceptions i set root_id = coalesce(root, top) from given left join roots using (top) where i.id = given.id`;

/** For links that this transaction has just made. They may form long chains, which are followed here, once. */
export async function noteRoots(transaction: Queryable, links: readonly Link[]): Promise<void> {
  const above = new Map(links.flatMap(({ id, parent }) => (parent ? [[id, parent]] : [])));
  for (const id of above.keys()) {
    const path = [id];
    for (let next = above.get(id); next; next = above.get(next)) path.push(next);
    const top = path.pop() as string;
    for (const passed of path) above.set(passed, top);
  }
  if (above.size > 0) await transaction.rows(SET_ROOTS, [[...above.keys()], [...above.values()]]);
}
