-- Requests that a limit or a policy refused: one row for each user, hour of UTC, reason and model.
create table aibridge_refusals (
  id uuid primary key default gen_random_uuid(),
  initiator_id uuid not null,
  hour timestamptz not null,
  reason text not null,
  -- Null if the body had not been read, or named none.
  model text,
  count bigint not null,
  first_at timestamptz not null,
  last_at timestamptz not null
);

create unique index aibridge_refusals_key on aibridge_refusals (initiator_id, hour, reason, coalesce(model, ''));
create index aibridge_refusals_newest on aibridge_refusals (last_at, id);

-- The last batch of counts that a replica has added. One that it sends again, for lack of an answer, is passed over.
alter table aibridge_replicas add column refusal_batch bigint not null default 0;
