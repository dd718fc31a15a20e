import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Cluster } from '../../apps/cli/src/embedded/cluster.ts';

/** Makes the folder of what the test files share. It is filled on first use, so a run that needs no store starts none. */
export function setup() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aibridge-test-'));
  process.env.RUN_FOLDER = folder;
  return async () => {
    const shared = fs.existsSync(path.join(folder, 'shared')) ? new Cluster(path.join(folder, 'shared')) : undefined;
    if (shared?.runningPort()) await shared.stop();
    fs.rmSync(folder, { recursive: true, force: true });
  };
}
