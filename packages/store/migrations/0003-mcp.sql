-- Columns named "sealed" are encrypted with the ENCRYPTION_KEY, which the database never sees.

create table aibridge_hidden_rounds (
  id bigint generated always as identity primary key,
  initiator_id uuid not null,
  lookup_keys text[] not null,
  sealed bytea not null,
  expires_at timestamptz not null
);

-- Without fastupdate, a lookup does not have to read through a list of pending entries.
create index aibridge_hidden_rounds_keys on aibridge_hidden_rounds using gin (lookup_keys) with (fastupdate = off);
create index aibridge_hidden_rounds_expiry on aibridge_hidden_rounds (expires_at);

create table aibridge_mcp_grants (
  id uuid not null unique default gen_random_uuid(),
  user_id uuid not null references users,
  server_id text not null,
  sealed bytea not null,
  created_at timestamptz not null default now(),
  primary key (user_id, server_id)
);

-- Replicas cache who has connected. A refresh changes only the tokens, and so tells nobody.
create trigger changes_access after insert or delete or update of id on aibridge_mcp_grants
  for each row execute function aibridge_change_access_version();

-- Links to connect that have been given out and not yet used.
create table aibridge_mcp_links (
  secret_hash bytea primary key,
  user_id uuid not null references users,
  server_id text not null,
  sealed bytea not null,
  expires_at timestamptz not null
);

-- Lets a replica notice that its key is not the one that the others use.
create table aibridge_encryption_key (
  only_row boolean primary key default true check (only_row),
  fingerprint text not null
);
