export { type ClosableGuard, createGuard, type GuardOptions } from './guard/create-guard.ts';
export type { Denial, Guard, Subject } from './guard.ts';
export { type Rounds, type RoundsOptions, withRounds } from './rounds/with-rounds.ts';
export { createService } from './service/create-service.ts';
export type { Call, Interests, Service, Visit } from './service.ts';
export { type McpEndpoint, type McpEndpointOptions, startEndpoint } from './start-endpoint.ts';
export { createSwitchboard, type SwitchboardOptions } from './switchboard/create-switchboard.ts';
export type { Switchboard } from './switchboard.ts';
