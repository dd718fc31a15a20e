alter table users
  add column disabled boolean not null default false,
  -- Who they are to an identity provider: '<issuer> <subject>'.
  add column external_ids text[] not null default '{}',
  -- When the identity provider gave the groups that they have; null if it never has.
  add column groups_given_at timestamptz,
  add column erased_at timestamptz;

create index users_erased on users (erased_at) where erased_at is not null;

create index users_external_ids on users using gin (external_ids) where not deleted;

create table aibridge_sign_ins (
  secret_hash bytea primary key,
  user_id uuid not null references users,
  -- Set if they signed in with a key, whose end is then theirs too.
  key_id uuid references api_keys on delete cascade,
  expires_at timestamptz not null
);

create table aibridge_changes (
  id bigint generated always as identity primary key,
  made_at timestamptz not null default now(),
  actor_id uuid not null,
  actor text not null,
  action text not null,
  details jsonb not null
);
