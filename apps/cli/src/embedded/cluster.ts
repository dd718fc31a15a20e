import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { type Account, postgresAccount } from './account.ts';
import { postgresBinaries } from './binaries.ts';

/** Where the programs see the folder that they are handed as descriptor 3. */
const HANDED_FOLDER = '/proc/self/fd/3';
const USER = 'aibridge';
const PASSWORD_FILE = 'aibridge.password';

/**
 * The files and programs of one Postgres server, under `folder`. When root runs it as another account, that account
 * may have no way down to the folder. It is handed an open descriptor instead, so the data stays where it was asked
 * for and no permission changes.
 */
export class Cluster {
  readonly logFile: string;
  readonly #folder: string;
  readonly #account: Account | undefined;
  readonly #binaries: string;
  /** `folder`, as the programs see it. */
  readonly #inside: string;

  constructor(folder: string) {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.#folder = folder;
    this.#account = postgresAccount(folder);
    this.#binaries = postgresBinaries(this.#account);
    this.#inside = this.#account && process.platform === 'linux' ? HANDED_FOLDER : folder;
    this.logFile = path.join(folder, 'postgres.log');
    this.#handOver(folder);
  }

  /** Builds the database beside its place and then moves it there, so an interrupted first start leaves no half. */
  async initialise(): Promise<void> {
    if (fs.existsSync(this.#dataFile('PG_VERSION'))) return;
    const draft = fs.mkdtempSync(path.join(this.#folder, 'draft-'));
    const password = path.join(draft, PASSWORD_FILE);
    try {
      fs.writeFileSync(password, randomBytes(24).toString('hex'), { mode: 0o600, flag: 'wx' });
      this.#handOver(password);
      this.#handOver(draft);
      const inside = path.join(this.#inside, path.basename(draft));
      await this.#run('initdb', [
        `--pgdata=${path.join(inside, 'data')}`,
        `--pwfile=${path.join(inside, PASSWORD_FILE)}`,
        `--username=${USER}`,
        ...[
          '--auth=scram-sha-256',
          '--encoding=UTF8',
          '--locale=C',
          '--locale-provider=builtin',
          '--builtin-locale=C.UTF-8',
        ],
      ]);
      fs.renameSync(password, path.join(draft, 'data', PASSWORD_FILE));
      fs.renameSync(path.join(draft, 'data'), this.#dataFile(''));
    } catch (error) {
      // Another process may have finished first.
      if (!fs.existsSync(this.#dataFile('PG_VERSION'))) throw error;
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  }

  /** The port of the server if one is running. The file of one that is gone is removed. */
  runningPort(): number | undefined {
    const file = this.#dataFile('postmaster.pid');
    const [pid, , , port] = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n') : [];
    if (!pid) return undefined;
    if (isPostgres(Number(pid))) return Number(port);
    fs.rmSync(file, { force: true });
    return undefined;
  }

  url(port: number): string {
    return `postgres://${USER}:${fs.readFileSync(this.#dataFile(PASSWORD_FILE), 'utf8')}@127.0.0.1:${port}/postgres?sslmode=disable`;
  }

  /** pg_ctl gives the server a session of its own, so Ctrl-C does not stop it under requests that are finishing. */
  start(port: number): Promise<void> {
    const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c log_checkpoints=off`;
    return this.#control('start', `--log=${path.join(this.#inside, 'postgres.log')}`, `--options=${options}`);
  }

  stop(): Promise<void> {
    return this.#control('stop', '--mode=fast');
  }

  #control(...args: string[]): Promise<void> {
    return this.#run('pg_ctl', [...args, '--wait', '--timeout=300', `--pgdata=${path.join(this.#inside, 'data')}`]);
  }

  async #run(program: string, args: string[]): Promise<void> {
    const descriptor = this.#inside === HANDED_FOLDER ? [fs.openSync(this.#folder, 'r')] : [];
    try {
      const child = spawn(path.join(this.#binaries, program), args, {
        ...this.#account,
        cwd: path.parse(this.#folder).root,
        // Ours holds provider keys.
        env: { SystemRoot: process.env.SystemRoot, ComSpec: process.env.ComSpec },
        stdio: ['ignore', 'ignore', 'pipe', ...descriptor],
        detached: process.platform !== 'win32',
      });
      let errors = '';
      child.stderr?.on('data', (text: Buffer) => {
        errors += text;
      });
      const [code] = await once(child, 'exit');
      if (code !== 0) throw new Error(errors.trim() || `${program} exited with ${code}`);
    } finally {
      for (const open of descriptor) fs.closeSync(open);
    }
  }

  #dataFile(name: string): string {
    return path.join(this.#folder, 'data', name);
  }

  #handOver(file: string): void {
    if (this.#account) fs.lchownSync(file, this.#account.uid, this.#account.gid);
  }
}

/** After a reboot the id may be another program's, and in a container a killed server may stay as a zombie. */
function isPostgres(pid: number): boolean {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0);
    return /^\d+ \(postgres\) [^Z]/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
