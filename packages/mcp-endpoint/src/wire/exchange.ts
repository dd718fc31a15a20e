import type { Authenticated } from '@aibridge/identity';
import type { SharedNotes } from '@aibridge/limits';
import { type Asker, severityOf } from '@aibridge/mcp';
import { asObject } from '@aibridge/protocols';
import type { Clock } from '@aibridge/runtime';
import type { Vault } from '@aibridge/vault';
import type { Service } from '../service.ts';
import type { Switchboard } from '../switchboard.ts';
import type { Allowance } from './allowance.ts';
import type { Listeners } from './listeners.ts';
import type { RpcRequest } from './protocol.ts';
import type { Reply } from './reply.ts';

/** What sessions are made of, since no replica keeps one. */
export interface SessionMeans {
  vault: Pick<Vault, 'seal' | 'open' | 'digest'>;
  switchboard: Switchboard;
  notes: Pick<SharedNotes, 'read' | 'write'>;
}

/** One HTTP request of a known caller, with all that serves it. */
export interface Exchange {
  reply: Reply;
  caller: Authenticated;
  serverId: string | undefined;
  service: Service;
  /** Nothing while the gateway has nothing to offer. */
  means: SessionMeans | undefined;
  listeners: Listeners;
  allowance: Allowance;
  clock: Clock;
  /** Checks the caller's key again. */
  renew(): Promise<Authenticated>;
  /** Logs and counts a failure that the client is about to be told of. */
  report(cause: unknown): void;
}

export function headerOf({ reply }: Pick<Exchange, 'reply'>, name: string): string | undefined {
  return reply.request.headers[name]?.toString();
}

/** Progress and the server's log, for a client that wants them. What it is too slow to read is dropped. */
export function reportsFor(reply: Reply, { params }: RpcRequest, level: unknown): Pick<Asker, 'onProgress' | 'log'> {
  if (!reply.canStream) return {};
  const { progressToken } = asObject(params?._meta);
  const least = severityOf(level);
  const onProgress: Asker['onProgress'] = (progress) =>
    void reply.tell({ method: 'notifications/progress', params: { ...progress, progressToken } });
  const log: Asker['log'] = {
    level: String(level),
    write(line) {
      if (severityOf(line.level) >= least) reply.tell({ method: 'notifications/message', params: line });
    },
  };
  return { onProgress: progressToken === undefined ? undefined : onProgress, log: least === -1 ? undefined : log };
}
