export { Limiter } from './limiter.ts';
export { Notices } from './notices.ts';
export { SharedState } from './shared-state.ts';
