import type { Queryable } from './database.ts';

export interface OwnedObject {
  id: string;
  initiatorId: string;
  kind: 'response' | 'conversation' | 'item' | 'thread';
  provider: string;
  keyId: string;
}

export async function saveOwners(database: Queryable, owned: readonly OwnedObject[]): Promise<void> {
  await database.rows(
    `insert into aibridge_stored_objects (id, initiator_id, kind, provider_name, key_id)
     select * from json_to_recordset($1) as given (id text, "initiatorId" uuid, kind text, provider text, "keyId" text)
     order by 1, 2 on conflict do nothing`,
    [JSON.stringify(owned)],
  );
}

export function findOwners(database: Queryable, ids: readonly string[]): Promise<OwnedObject[]> {
  return database.rows(
    `select id, initiator_id "initiatorId", kind, provider_name provider, key_id "keyId" from aibridge_stored_objects where id = any($1)`,
    [ids],
  );
}
