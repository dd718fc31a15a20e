-- One row for each MCP server whose tools have been listed. Whoever writes a server's rows below holds its lock.
create table aibridge_mcp_servers (
  id text primary key,
  -- When what it offered was approved as a whole. That happens once.
  pinned_at timestamptz,
  -- Replicas poll these two.
  approvals_version uuid not null default gen_random_uuid(),
  lists_version uuid not null default gen_random_uuid()
);

-- The tools and instructions that a list or an approval names.
create table aibridge_mcp_definitions (
  server_id text not null,
  digest text not null,
  -- The same for all definitions of one tool.
  subject text not null,
  -- The tool's name, fit to be shown. Null for the server's instructions.
  tool text,
  -- JSON. It may hold escapes that jsonb refuses.
  definition text not null,
  -- The server lists it only to some kinds of client.
  conditional boolean not null default false,
  -- Set while only this user has been offered it.
  user_id uuid,
  -- When a list last took it up.
  seen_at timestamptz not null default now(),
  primary key (server_id, digest)
);

create index aibridge_mcp_definitions_user on aibridge_mcp_definitions (user_id) where user_id is not null;

-- What a server last offered to everyone, or to one user.
create table aibridge_mcp_lists (
  id bigint generated always as identity primary key,
  server_id text not null,
  user_id uuid,
  digests text[] not null,
  -- The list as the log has it. It differs while a change is put off.
  logged text[] not null,
  listed_at timestamptz not null
);

create unique index aibridge_mcp_lists_owner on aibridge_mcp_lists (server_id, coalesce(user_id::text, ''));
create index aibridge_mcp_lists_digests on aibridge_mcp_lists using gin ((digests || logged)) with (fastupdate = off);

create table aibridge_mcp_approvals (
  server_id text not null,
  digest text not null,
  subject text not null,
  approved_at timestamptz not null default now(),
  primary key (server_id, digest)
);

create table aibridge_mcp_changes (
  id bigint generated always as identity primary key,
  seen_at timestamptz not null default now(),
  server_id text not null,
  subject text not null,
  tool text,
  -- Null for one that was added.
  previous_digest text,
  -- Null for one that was removed.
  digest text,
  difference text not null,
  -- Set while the change has been seen in this user's list alone.
  user_id uuid
);

create index aibridge_mcp_changes_server on aibridge_mcp_changes (server_id, id);
create index aibridge_mcp_changes_user on aibridge_mcp_changes (user_id) where user_id is not null;
