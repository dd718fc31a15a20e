import type { Queryable } from './database.ts';

/** The authorization server that the OAuth client with this fingerprint belongs to, if one has accepted it. */
export async function findIssuer(database: Queryable, fingerprint: string): Promise<string | undefined> {
  const sql = 'select issuer from aibridge_mcp_issuers where fingerprint = $1';
  return (await database.rows<{ issuer: string }>(sql, [fingerprint]))[0]?.issuer;
}

/** The first one stays. */
export async function saveIssuer(database: Queryable, fingerprint: string, issuer: string): Promise<void> {
  const sql = 'insert into aibridge_mcp_issuers (fingerprint, issuer) values ($1, $2) on conflict do nothing';
  await database.rows(sql, [fingerprint, issuer]);
}
