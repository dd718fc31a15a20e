create table users (
  id uuid primary key default gen_random_uuid(),
  username text not null,
  role text not null default 'member' check (role in ('admin', 'auditor', 'member')),
  groups text[] not null default '{}',
  deleted boolean not null default false,
  created_at timestamptz not null default now()
);

-- A deleted user keeps their row, so that their records keep a name; the name is free for someone new.
create unique index users_username on users (lower(username)) where not deleted;

insert into users (username, role) values ('admin', 'admin');

create table api_keys (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null references users,
  name text not null default '',
  secret_hash bytea not null unique,
  hint text not null,
  -- The key from the ADMIN_KEY setting, or the one made at first start in its place.
  is_admin_key boolean not null default false,
  created_at timestamptz not null default now(),
  expires_at timestamptz,
  revoked_at timestamptz
);

create index api_keys_user on api_keys (user_id, created_at);

-- Replicas cache keys and poll this one value. Triggers change it, so that an edit made in SQL counts too.
create table aibridge_access_version (version uuid not null);
insert into aibridge_access_version values (gen_random_uuid());

create function aibridge_change_access_version() returns trigger language plpgsql as $$
begin
  update aibridge_access_version set version = gen_random_uuid();
  return null;
end
$$;

create trigger changes_access after update or delete on users
  for each row execute function aibridge_change_access_version();
create trigger changes_access after update or delete on api_keys
  for each row execute function aibridge_change_access_version();
