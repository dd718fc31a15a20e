import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';

/** How commands find and enter a server that runs on this machine. Only the file's owner can read it. */
const localServer = z.object({ url: z.string(), token: z.string(), pid: z.int().positive() });

export type LocalServer = z.infer<typeof localServer>;

const fileIn = (dataDir: string): string => path.join(dataDir, 'server.json');

export const demoDirOf = (dataDir: string): string => path.join(dataDir, 'demo');

/** Returns a function that takes the announcement back. */
export function announceServer(dataDir: string, url: string, token: string): () => void {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const draft = `${fileIn(dataDir)}.${process.pid}`;
  writeFileSync(draft, JSON.stringify({ url, token, pid: process.pid }), { mode: 0o600 });
  renameSync(draft, fileIn(dataDir));
  return () => {
    if (findServer(dataDir)?.token === token) rmSync(fileIn(dataDir), { force: true });
  };
}

/** Nothing if there is no announcement, or if its server was killed. */
export function findServer(dataDir: string): LocalServer | undefined {
  try {
    const server = localServer.parse(JSON.parse(readFileSync(fileIn(dataDir), 'utf8')));
    process.kill(server.pid, 0);
    return server;
  } catch {
    return undefined;
  }
}
