// The gateway as a client. For each scenario the suite starts a server, and gives its address to client-driver.ts.
import { startPostgres } from '../harness/postgres.ts';
import { runSuite } from './suite.ts';

export async function start() {
  const postgres = await startPostgres();
  const command = `"${process.execPath}" --import tsx test/conformance/client-driver.ts`;
  const options = ['--command', command, '--timeout', '240000'];
  return (scenario, revision) =>
    runSuite(['client', ...options, '--scenario', scenario, '--spec-version', revision], {
      CONFORMANCE_DATABASE_URL: postgres.url,
    });
}
