// The entry of the npm package's library.
export * from '@aibridge/bridge';
