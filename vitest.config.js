import { defineConfig } from 'vitest/config';
import { SlowFirst } from './test/harness/slow-first.ts';

// Built packages are loaded by Node itself, as they are in production.
const server = { deps: { external: [/\/(apps|packages)\/[^/]+\/dist\//] } };
const common = {
  server,
  env: { AWS_EC2_METADATA_DISABLED: 'true', METADATA_SERVER_DETECTION: 'none' },
  testTimeout: 60_000,
  hookTimeout: 120_000,
  setupFiles: 'test/harness/each-file.ts',
};
// For suites that share the machine with others.
const patient = { testTimeout: 120_000, expect: { poll: { timeout: 15_000 } } };

export default defineConfig({
  test: {
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
    globalSetup: 'test/harness/global-setup.ts',
    projects: [
      // A worker keeps its modules from one file to the next, and so loads the SDKs once.
      {
        test: {
          name: 'main',
          include: ['{apps,packages}/*/src/**/*.test.ts', 'test/system/*.test.ts'],
          ...common,
          isolate: false,
        },
      },
      {
        test: {
          name: 'clients',
          include: ['test/e2e/clients*.test.ts'],
          ...common,
          testTimeout: 420_000,
          hookTimeout: 420_000,
        },
      },
      { test: { name: 'dashboard', include: ['test/e2e/dashboard.test.ts'], ...common, ...patient } },
      { test: { name: 'faults', include: ['test/e2e/faults.test.ts'], ...common, ...patient } },
      { test: { name: 'install', include: ['test/e2e/first-run.test.ts'], ...common, testTimeout: 600_000 } },
      {
        test: {
          name: 'deploy',
          include: ['test/e2e/deploy/*.test.ts'],
          ...common,
          globalSetup: 'test/e2e/deploy/harness/tools.ts',
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
