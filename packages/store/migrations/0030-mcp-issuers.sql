-- The authorization server that first accepted a client secret. An MCP server cannot have it sent to another.
create table aibridge_mcp_issuers (
  -- A keyed digest of the MCP server's address, the client id and the secret.
  fingerprint text primary key,
  issuer text not null,
  created_at timestamptz not null default now()
);
