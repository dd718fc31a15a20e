-- Messages between replicas about calls of the MCP endpoint, when Redis cannot carry them. A row lives for seconds.
create table aibridge_mcp_messages (
  id text primary key,
  -- Under the encryption key. Null once the message has been received.
  sealed bytea,
  expires_at timestamptz not null
);
