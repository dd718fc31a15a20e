import type { ApprovedDefinition } from '@aibridge/api';
import type { Queryable } from './database.ts';
import { IS_APPROVED, IS_UNUSED, NAMES_IT } from './mcp-definitions.ts';

const LISTS_IT = `select from aibridge_mcp_lists l where ${NAMES_IT} and d.digest = any(l.digests)`;
/** A user who has been away for longer may hold what the server no longer offers to anyone. */
const IS_OFFERED = `exists (${LISTS_IT} and (l.user_id is null or l.listed_at > now() - interval '1 day'))`;

export interface PinVersions {
  id: string;
  approvals: string;
  lists: string;
}

export interface UnapprovedDefinition {
  digest: string;
  tool: string | null;
  /** Set while only one user has been offered it. */
  user: string | null;
  seen_at: string;
  /** Another definition of the tool is approved. */
  isChanged: boolean;
}

/** Of those of the servers that have had their first approval. */
export function readPinVersions(database: Queryable, serverIds: readonly string[]): Promise<PinVersions[]> {
  return database.rows(
    `select id, approvals_version approvals, lists_version lists from aibridge_mcp_servers
     where id = any($1) and pinned_at is not null`,
    [serverIds],
  );
}

export function readApprovals(database: Queryable, serverId: string): Promise<{ digest: string; subject: string }[]> {
  return database.rows('select digest, subject from aibridge_mcp_approvals where server_id = $1', [serverId]);
}

/** A server's first approval, of all that it offers. Returns of how many definitions. The server must be locked. */
export async function approveAllOffered(transaction: Queryable, serverId: string): Promise<number> {
  const approved = await transaction.rows(
    `with pinned as (update aibridge_mcp_servers set pinned_at = now(), approvals_version = gen_random_uuid() where id = $1)
     insert into aibridge_mcp_approvals (server_id, digest, subject)
     select server_id, digest, subject from aibridge_mcp_definitions d where server_id = $1 and ${IS_OFFERED}
     on conflict do nothing returning 1`,
    [serverId],
  );
  return approved.length;
}

/**
 * Approves those of the digests that a list has, and returns them. The same tools' earlier approvals end, but for those
 * that another user's list still has. The server must be locked.
 */
export async function approveDefinitions(
  transaction: Queryable,
  serverId: string,
  digests: readonly string[],
): Promise<ApprovedDefinition[]> {
  const approved = await transaction.rows<ApprovedDefinition>(
    `with named as (
       select server_id, digest, subject, tool from aibridge_mcp_definitions d
       where server_id = $1 and digest = any($2) and exists (${LISTS_IT})
     ), added as (
       insert into aibridge_mcp_approvals (server_id, digest, subject) select server_id, digest, subject from named
       on conflict do nothing
     ), ended as (
       delete from aibridge_mcp_approvals d where server_id = $1 and subject in (select subject from named) and not exists (${LISTS_IT})
     ), told as (update aibridge_mcp_servers set approvals_version = gen_random_uuid() where id = $1)
     select tool, digest from named order by tool`,
    [serverId, digests],
  );
  await transaction.rows(`delete from aibridge_mcp_definitions d where server_id = $1 and ${IS_UNUSED}`, [serverId]);
  return approved;
}

export function listUnapproved(database: Queryable, serverId: string): Promise<UnapprovedDefinition[]> {
  return database.rows(
    `select digest, tool, (select username from users where id = d.user_id) "user", seen_at,
       subject in (select subject from aibridge_mcp_approvals where server_id = $1) "isChanged"
     from aibridge_mcp_definitions d where server_id = $1 and not ${IS_APPROVED} and ${IS_OFFERED}
       and (select pinned_at from aibridge_mcp_servers where id = $1) is not null
     order by user_id is not null, tool nulls first, seen_at, digest`,
    [serverId],
  );
}

/** Each definition with the approved one that it would follow. That is never another user's own. */
export function findWithApproved(
  database: Queryable,
  serverId: string,
  digests: readonly string[],
): Promise<{ digest: string; definition: string; approved: string | null }[]> {
  return database.rows(
    `select digest, definition, (
       select earlier.definition from aibridge_mcp_approvals a join aibridge_mcp_definitions earlier using (server_id, digest)
       where server_id = $1 and a.subject = d.subject and (earlier.user_id is null or earlier.user_id = d.user_id)
       order by earlier.user_id is null, approved_at desc limit 1
     ) approved
     from aibridge_mcp_definitions d where server_id = $1 and digest = any($2)`,
    [serverId, digests],
  );
}
