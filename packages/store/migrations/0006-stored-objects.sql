-- Whose are the responses, conversations and items that a provider stores under a shared key.
create table aibridge_stored_objects (
  id text not null,
  initiator_id uuid not null,
  kind text not null,
  provider_name text not null,
  key_id text not null,
  created_at timestamptz not null default now(),
  -- Some compatible servers give every response the same id.
  primary key (id, initiator_id)
);

create index aibridge_stored_objects_age on aibridge_stored_objects (created_at) where kind <> 'conversation';
