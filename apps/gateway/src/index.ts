export type { McpServerView } from './api/mcp.ts';
export { createGateway, type Gateway } from './gateway.ts';
export { ensureAdminKey } from './identity/admin-key.ts';
