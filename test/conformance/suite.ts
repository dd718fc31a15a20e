import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { ROOT, run } from '../harness/processes.ts';

const PACKAGE = '@modelcontextprotocol/conformance';
export const SUITE_VERSION = '0.2.0-alpha.12';
export const REVISIONS = ['2026-07-28', '2025-11-25'];

/** No package of the workspace, so that nothing else installs the suite or can import it. */
export const FOLDER = path.join(ROOT, '.cache/conformance');
const SUITE = path.join(FOLDER, 'node_modules', PACKAGE);
/** The suite needs Node 22. The product runs on the Node that has started this. */
export const NODE = Number.parseInt(process.versions.node, 10) >= 22 ? process.execPath : `${FOLDER}/node/bin/node`;

function must([command, ...args], advice) {
  if (spawnSync(command, args, { cwd: FOLDER, stdio: 'inherit' }).status !== 0) throw new Error(advice);
}

/** Fetches nothing that is there. */
export function installSuite() {
  fs.mkdirSync(FOLDER, { recursive: true });
  const manifest = path.join(SUITE, 'package.json');
  if (!fs.existsSync(manifest) || JSON.parse(fs.readFileSync(manifest, 'utf8')).version !== SUITE_VERSION) {
    const dependencies = { [PACKAGE]: SUITE_VERSION };
    fs.writeFileSync(path.join(FOLDER, 'package.json'), JSON.stringify({ private: true, dependencies }));
    const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
    must(['npm', 'install', '--prefix', FOLDER, '--ignore-scripts', ...quiet], `Cannot install ${PACKAGE}.`);
  }
  if (fs.existsSync(NODE)) return;
  const create = ['micromamba', 'create', '--quiet', '--yes', '--override-channels', '--channel', 'conda-forge'];
  must(
    [...create, '--prefix', `${FOLDER}/node`, 'nodejs=24.16.0'],
    'The suite needs Node 22 or later: run this with one, or install micromamba to have it fetched.',
  );
}

/** The scenarios that a revision scores, for `client` or for `server`. */
export const scoredScenarios = (half, revision) =>
  parse(fs.readFileSync(path.join(SUITE, 'requirements', `${revision}.yaml`), 'utf8'))[half];

export const runSuite = (args, env) => run(NODE, [path.join(SUITE, 'dist/index.js'), ...args], env, { cwd: ROOT });
