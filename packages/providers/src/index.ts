export * from './http-provider.ts';
export type * from './provider.ts';
export * from './upstream-error.ts';
