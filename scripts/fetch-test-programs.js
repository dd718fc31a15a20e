// Fetches Redis, Node 24 and Helm where they are missing, for suites that run with no network.
import { tsImport } from 'tsx/esm/api';

(await tsImport('../test/harness/redis-binary.ts', import.meta.url)).findRedis();
(await tsImport('../test/e2e/deploy/harness/tools.ts', import.meta.url)).setup();
