export { createGateway, type Gateway } from './gateway.ts';
export { ensureAdminKey } from './identity/admin-key.ts';
export { createProviders, networkOf } from './traffic/providers.ts';
