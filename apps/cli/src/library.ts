// What `import … from 'aibridge'` gives.
export * from '@aibridge/bridge';
