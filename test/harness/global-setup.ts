import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Cluster } from '../../apps/cli/src/embedded/cluster.ts';
import { findRedis } from './redis-binary.ts';

/** Fetches Redis once, before the test files race for it, and makes an empty database for them to copy. */
export async function setup() {
  findRedis();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aibridge-test-'));
  await new Cluster(folder).initialise();
  process.env.POSTGRES_TEMPLATE = folder;
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
