export { boundedCache } from './bounded-cache.ts';
export { type Clock, systemClock, type Timer } from './clock.ts';
export { withDeadline } from './deadline.ts';
export * from './following-clock.ts';
export { merged } from './merged.ts';
export { pause } from './pause.ts';
export { untilAborted } from './until-aborted.ts';
