import type { Queryable } from './database.ts';

const BATCH = 1000;
const ERASED = `metadata = metadata - 'context' - 'error' || '{"erased": true}'`;

export async function eraseInterceptions(database: Queryable, ids: readonly string[]): Promise<void> {
  await database.rows(
    `with prompts as (update aibridge_user_prompts set prompt = '', ${ERASED} where interception_id = any($1)),
       thoughts as (delete from aibridge_model_thoughts where interception_id = any($1)),
       tools as (
         update aibridge_tool_usages set input = '', invocation_error = case when invocation_error is not null then 'failed' end, ${ERASED}
         where interception_id = any($1)
       )
     update aibridge_interceptions set ${ERASED} where id = any($1)`,
    [ids],
  );
}

/** Blanks all that a user has typed or a model has written for them, and keeps the counts. Returns for how many interceptions. */
export async function eraseContent(database: Queryable, userId: string): Promise<number> {
  await database.rows(
    `with forgotten as (delete from aibridge_hidden_rounds where initiator_id = $1) update users set erased_at = now() where id = $1`,
    [userId],
  );
  let after = { at: '-infinity', id: userId };
  for (let total = 0; ; ) {
    const batch = await database.rows<typeof after>(
      `select started_at::text "at", id from aibridge_interceptions where initiator_id = $1 and (started_at, id) > ($2, $3)
       order by started_at, id limit ${BATCH}`,
      [userId, after.at, after.id],
    );
    await eraseInterceptions(database, batch.map(({ id }) => id).sort());
    total += batch.length;
    if (batch.length < BATCH) return total;
    after = batch.at(-1) ?? after;
  }
}
