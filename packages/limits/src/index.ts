export { Limiter } from './limiter.ts';
export { Notices } from './notices.ts';
export { RefusalCounter } from './refusal-counter.ts';
export { rehearseLimits } from './rehearse-limits.ts';
export { MAX_PAGE_BYTES, SharedNotes } from './shared-notes.ts';
export { SharedState, script } from './shared-state.ts';
export type { BudgetThreshold } from './thresholds.ts';
