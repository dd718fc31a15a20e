export { type BudgetRefusal, Budgets, type ReadSpend } from './budgets.ts';
export { Notices } from './notices.ts';
export { Rate } from './rate.ts';
export { SharedState } from './shared-state.ts';
export { Slots } from './slots.ts';
