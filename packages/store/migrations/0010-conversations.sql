-- Text that agents send again with every request, such as a system prompt. Each is stored once for a user.
create table aibridge_context_texts (
  initiator_id uuid not null,
  digest text not null,
  -- The first request that brought it.
  interception_id uuid not null,
  position integer not null,
  role text not null,
  -- Null if that request has it as a prompt or as context.
  text text,
  created_at timestamptz not null,
  primary key (initiator_id, digest)
);

create index aibridge_context_texts_interception on aibridge_context_texts (interception_id);

-- By triggers, so that retention and erasure reach these texts also when an older release does them.
create function aibridge_forget_deleted() returns trigger language plpgsql as $$
begin
  delete from aibridge_context_texts where interception_id = any(array(select id from deleted));
  return null;
end
$$;

create function aibridge_forget_erased() returns trigger language plpgsql as $$
begin
  delete from aibridge_context_texts where interception_id = new.id;
  new.metadata = new.metadata - array['context_texts', 'attempt_key', 'prompt_key', 'earlier_keys'];
  return new;
end
$$;

create trigger forgets_deleted after delete on aibridge_interceptions referencing old table as deleted
  for each statement execute function aibridge_forget_deleted();
create trigger forgets_erased before update of metadata on aibridge_interceptions
  for each row when (new.metadata ? 'erased') execute function aibridge_forget_erased();
create trigger notes_added after insert on aibridge_context_texts referencing new table as added
  for each statement execute function aibridge_note_late();

-- A short cut up the chain of thread_parent_id, for requests that name no session.
alter table aibridge_interceptions add column root_id uuid;

-- For retries, and for requests that name no session.
create index aibridge_interceptions_attempt on aibridge_interceptions ((metadata ->> 'attempt_key'), started_at, id)
  where metadata ->> 'attempt_key' is not null;
create index aibridge_interceptions_repeatable on aibridge_interceptions ((metadata ->> 'attempt_key'))
  where metadata ->> 'attempt_key' is not null and (status in ('failed', 'cancelled', 'abandoned') or metadata ?| array['retry_count', 'prompt_id']);
create index aibridge_interceptions_prompt on aibridge_interceptions ((metadata ->> 'prompt_key'), started_at)
  where metadata ->> 'prompt_key' is not null;
create index aibridge_interceptions_follower on aibridge_interceptions ((metadata -> 'earlier_keys' ->> 0), started_at)
  where thread_parent_id is null and client_session_id is null and metadata -> 'earlier_keys' ->> 0 is not null;
create index aibridge_interceptions_response on aibridge_interceptions (provider_response_id)
  where client_session_id is null and provider_response_id is not null;
create index aibridge_interceptions_addition on aibridge_interceptions ((metadata ->> 'adds_to'), started_at)
  where metadata ->> 'adds_to' is not null;

do $$
begin
  create index aibridge_context_texts_search on aibridge_context_texts using gin (text gin_trgm_ops) where text is not null;
  create index aibridge_user_prompts_context on aibridge_user_prompts using gin ((metadata ->> 'context') gin_trgm_ops)
    where metadata ->> 'context' is not null;
  create index aibridge_interceptions_context on aibridge_interceptions using gin ((metadata ->> 'context') gin_trgm_ops)
    where metadata ->> 'context' is not null;
exception when undefined_object then
  null;
end
$$;
