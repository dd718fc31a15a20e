export * from './addresses.ts';
export * from './choices.ts';
export * from './durations.ts';
export * from './names.ts';
export * from './numbers.ts';
export * from './secrets.ts';
export * from './texts.ts';
export * from './urls.ts';
