-- No foreign keys: records arrive in any order, and none may be refused because of another.

create table aibridge_interceptions (
  id uuid primary key,
  initiator_id uuid not null,
  api_key_id uuid,
  provider text not null,
  provider_name text not null,
  model text not null,
  client text not null,
  client_session_id text,
  thread_parent_id uuid,
  credential_kind text not null,
  provider_response_id text,
  status text not null check (status in ('in_progress', 'completed', 'failed', 'cancelled', 'abandoned')),
  started_at timestamptz not null,
  ended_at timestamptz,
  metadata jsonb not null default '{}'
);

create index aibridge_interceptions_started on aibridge_interceptions (started_at, id);
create index aibridge_interceptions_initiator on aibridge_interceptions (initiator_id, started_at, id);
create index aibridge_interceptions_session on aibridge_interceptions (client_session_id, started_at, id)
  where client_session_id is not null;

create table aibridge_token_usages (
  id uuid primary key,
  interception_id uuid not null,
  provider_response_id text,
  input_tokens bigint not null,
  output_tokens bigint not null,
  cache_read_input_tokens bigint not null,
  cache_write_input_tokens bigint not null,
  cost_micros bigint,
  metadata jsonb not null default '{}',
  created_at timestamptz not null
);

create index aibridge_token_usages_interception on aibridge_token_usages (interception_id);

create table aibridge_user_prompts (
  id uuid primary key,
  interception_id uuid not null,
  provider_response_id text,
  prompt text not null,
  metadata jsonb not null default '{}',
  created_at timestamptz not null
);

create index aibridge_user_prompts_interception on aibridge_user_prompts (interception_id);

create table aibridge_tool_usages (
  id uuid primary key,
  interception_id uuid not null,
  provider_response_id text,
  provider_tool_call_id text,
  server_url text,
  tool text not null,
  input text not null,
  injected boolean not null,
  invocation_error text,
  metadata jsonb not null default '{}',
  created_at timestamptz not null
);

create index aibridge_tool_usages_interception on aibridge_tool_usages (interception_id);

create table aibridge_model_thoughts (
  id uuid primary key,
  interception_id uuid not null,
  provider_response_id text,
  content text not null,
  metadata jsonb not null default '{}',
  created_at timestamptz not null
);

create index aibridge_model_thoughts_interception on aibridge_model_thoughts (interception_id);
