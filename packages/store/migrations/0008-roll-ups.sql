-- What has been recorded and is not yet in the roll-ups. Writers only append here, so they never wait on each other.
create table aibridge_unrolled (
  interception_id uuid not null,
  requests integer not null default 0,
  failed integer not null default 0,
  input_tokens bigint not null default 0,
  output_tokens bigint not null default 0,
  cache_read_input_tokens bigint not null default 0,
  cache_write_input_tokens bigint not null default 0,
  cost_micros bigint default 0,
  added_at timestamptz not null default now()
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

create function aibridge_note_interceptions() returns trigger language plpgsql as $$
begin
  insert into aibridge_unrolled (interception_id, requests, failed) select id, 1, (status = 'failed')::int from added;
  return null;
end
$$;

create function aibridge_note_end() returns trigger language plpgsql as $$
begin
  insert into aibridge_unrolled (interception_id, failed) values (new.id, (new.status = 'failed')::int);
  return null;
end
$$;

create function aibridge_note_tokens() returns trigger language plpgsql as $$
begin
  insert into aibridge_unrolled
  select interception_id, 0, 0, input_tokens, output_tokens, cache_read_input_tokens, cache_write_input_tokens, cost_micros from added;
  return null;
end
$$;

-- Content that was still queued when somebody's was erased has to be looked at.
create function aibridge_note_late() returns trigger language plpgsql as $$
begin
  insert into aibridge_unrolled (interception_id) select interception_id from added where created_at <= (select max(erased_at) from users);
  return null;
end
$$;

create trigger notes_added after insert on aibridge_user_prompts referencing new table as added
  for each statement execute function aibridge_note_late();
create trigger notes_added after insert on aibridge_tool_usages referencing new table as added
  for each statement execute function aibridge_note_late();
create trigger notes_added after insert on aibridge_model_thoughts referencing new table as added
  for each statement execute function aibridge_note_late();
create trigger notes_added after insert on aibridge_interceptions referencing new table as added
  for each statement execute function aibridge_note_interceptions();
create trigger notes_end after update of status on aibridge_interceptions
  for each row when (new.status <> old.status and new.status <> 'completed') execute function aibridge_note_end();
create trigger notes_added after insert on aibridge_token_usages referencing new table as added
  for each statement execute function aibridge_note_tokens();

insert into aibridge_unrolled (interception_id, requests, failed) select id, 1, (status = 'failed')::int from aibridge_interceptions;
insert into aibridge_unrolled
select interception_id, 0, 0, input_tokens, output_tokens, cache_read_input_tokens, cache_write_input_tokens, cost_micros
from aibridge_token_usages;

-- Each day is here three times, so that a report reads few rows. Sum over one level only.
create table aibridge_daily_usage (
  -- 'detail'; 'user', with no provider, model or client; 'model', with the nil UUID for the user.
  level text not null,
  day date not null,
  initiator_id uuid not null,
  provider text not null,
  model text not null,
  client text not null,
  requests bigint not null,
  failed bigint not null,
  input_tokens bigint not null,
  output_tokens bigint not null,
  cache_read_input_tokens bigint not null,
  cache_write_input_tokens bigint not null,
  cost_micros bigint not null,
  unpriced_rounds bigint not null,
  primary key (level, day, initiator_id, provider, model, client)
) with (fillfactor = 80);

create index aibridge_daily_usage_user on aibridge_daily_usage (initiator_id, level, day);

create table aibridge_sessions (
  -- The client's session id, or else the id of the first interception of the thread.
  id text not null,
  initiator_id uuid not null,
  first_interception_id uuid not null,
  client text not null,
  started_at timestamptz not null,
  last_active_at timestamptz not null,
  requests bigint not null,
  failed bigint not null,
  input_tokens bigint not null,
  output_tokens bigint not null,
  cache_read_input_tokens bigint not null,
  cache_write_input_tokens bigint not null,
  cost_micros bigint not null,
  unpriced_rounds bigint not null,
  primary key (id, initiator_id)
);

create index aibridge_sessions_active on aibridge_sessions (last_active_at, first_interception_id);
create index aibridge_sessions_initiator on aibridge_sessions (initiator_id, last_active_at, first_interception_id);

-- For threads.
create index aibridge_tool_usages_call on aibridge_tool_usages (provider_tool_call_id, created_at);
create index aibridge_interceptions_parent on aibridge_interceptions (thread_parent_id) where thread_parent_id is not null;
create index aibridge_interceptions_unlinked on aibridge_interceptions ((metadata ->> 'answers_tool_call_id'), started_at)
  where thread_parent_id is null and metadata ->> 'answers_tool_call_id' is not null;

-- For filters whose value is rare. A common one is found soon enough in order of time.
create index aibridge_interceptions_provider on aibridge_interceptions (provider_name);
create index aibridge_interceptions_api on aibridge_interceptions (provider);
create index aibridge_interceptions_model on aibridge_interceptions (model);
create index aibridge_interceptions_client on aibridge_interceptions (lower(client));
create index aibridge_interceptions_unusual on aibridge_interceptions (status, started_at, id)
  where status in ('failed', 'cancelled', 'abandoned');

-- Search works without this, but reads every prompt.
do $$
begin
  create extension if not exists pg_trgm;
  create index aibridge_user_prompts_search on aibridge_user_prompts using gin (prompt gin_trgm_ops);
exception when insufficient_privilege or feature_not_supported or undefined_file or undefined_object then
  null;
end
$$;
