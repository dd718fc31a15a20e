export type { BudgetView } from './api/limits.ts';
export type { McpServerView } from './api/mcp.ts';
export type { QueueView } from './api/queue.ts';
export { createGateway, type Gateway } from './gateway.ts';
export { ensureAdminKey } from './identity/admin-key.ts';
export { createProviders, networkOf } from './traffic/providers.ts';
