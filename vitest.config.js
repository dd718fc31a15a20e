import { defineConfig } from 'vitest/config';

// Built packages are loaded by Node itself, as they are in production.
const server = { deps: { external: [/\/(apps|packages)\/[^/]+\/dist\//] } };
const slow = {
  server,
  env: { AWS_EC2_METADATA_DISABLED: 'true', METADATA_SERVER_DETECTION: 'none' },
  testTimeout: 60_000,
  hookTimeout: 120_000,
  globalSetup: 'test/harness/global-setup.ts',
};

export default defineConfig({
  test: {
    maxWorkers: 3,
    projects: [
      {
        test: {
          name: 'unit',
          include: ['{apps,packages}/*/src/**/*.test.ts'],
          server,
          isolate: false,
          testTimeout: 30_000,
        },
      },
      {
        test: {
          name: 'system',
          include: ['test/system/*.test.ts'],
          ...slow,
          // These tests start hundreds of short-lived processes, for which optimising compilers only cost time.
          env: { ...slow.env, SERVER_FLAGS: '--no-opt --liftoff-only' },
        },
      },
      { test: { name: 'clients', include: ['test/e2e/clients*.test.ts'], ...slow } },
      { test: { name: 'dashboard', include: ['test/e2e/dashboard.test.ts'], ...slow } },
      { test: { name: 'faults', include: ['test/e2e/faults.test.ts'], ...slow, testTimeout: 120_000 } },
      { test: { name: 'install', include: ['test/e2e/first-run.test.ts'], server, testTimeout: 600_000 } },
      {
        test: {
          name: 'deploy',
          include: ['test/e2e/deploy/*.test.ts'],
          ...slow,
          globalSetup: [slow.globalSetup, 'test/e2e/deploy/harness/tools.ts'],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
