export type { Denial, Guard, Subject } from './guard.ts';
export type { Call, Interests, Service, Visit } from './service.ts';
export type { Switchboard } from './switchboard.ts';
