export * from './audit-record.ts';
export * from './budget.ts';
export { listPrice } from './list-price.ts';
export * from './model-pattern.ts';
export * from './price.ts';
export * from './privacy.ts';
export * from './recorder.ts';
export * from './storable.ts';
export * from './usage.ts';
