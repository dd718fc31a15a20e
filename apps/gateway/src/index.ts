export { createGateway, type Gateway } from './gateway.ts';
export { createProviders, networkOf } from './traffic/providers.ts';
