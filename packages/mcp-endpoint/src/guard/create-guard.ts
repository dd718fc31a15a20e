import { setMaxListeners } from 'node:events';
import { type Admission, BridgeError, type KnownCaller, type Recorder } from '@aibridge/bridge';
import { nowhereToRecord, shuttingDown, toBridgeError } from '@aibridge/bridge/internal';
import type { Settings } from '@aibridge/config';
import type { Asker } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import type { AuditRecord } from '@aibridge/records';
import type { Clock } from '@aibridge/runtime';
import type { OpenSpan } from '@aibridge/telemetry';
import type { Guard, Subject } from '../guard.ts';
import type { Call } from '../service.ts';
import { attempt } from './attempt.ts';
import { CallMonitor, type MonitorOptions } from './call-monitor.ts';
import { CallTrail } from './call-trail.ts';
import { type Ending, Interruption, type Settled } from './ending.ts';
import { judgeResult } from './judge-result.ts';

export interface GuardOptions extends MonitorOptions {
  settings: Pick<Settings, 'toolTimeout' | 'maxToolResultSize'>;
  /** The one that masks. */
  recorder: Recorder;
  limiter: {
    admitCall(userId: string): Promise<Pick<Admission, 'release'>>;
    countRequest(userId: string): Promise<void>;
  };
  /** A call was turned away before its server was asked. */
  onRefused(error: BridgeError, caller: KnownCaller): void;
  replicaId: string;
  clock: Clock;
}

export interface ClosableGuard extends Guard {
  /** Refuses new calls, and resolves when the running ones are recorded. Those still running at `deadline` are ended. */
  close(deadline?: AbortSignal): Promise<void>;
}

type Work = (asker: Asker) => Promise<JsonObject>;

/** Make one for a process, since it registers metrics. */
export function createGuard(options: GuardOptions): ClosableGuard {
  const { settings, recorder, limiter, clock } = options;
  const running = new Set<Promise<unknown>>();
  const monitor = new CallMonitor(options, () => running.size);
  const shutdown = new AbortController();
  setMaxListeners(0, shutdown.signal);
  let isClosing = false;

  /** The life of a call. Once its start is on the record, every way out is a `Settled`. */
  async function run(call: Call, subject: Subject, work: Work): Promise<JsonObject> {
    const span = monitor.startSpan(call);
    const slot = await orRefuse(call, () => limiter.admitCall(call.caller.holder.userId));
    let settled: Settled;
    try {
      const trail = await orRefuse(call, () => open(call, subject, span, (one) => one.opening()));
      const startedAt = clock.uptime();
      settled = await settle(call, work);
      const durationMs = clock.uptime() - startedAt;
      monitor.ended({ call, subject, ending: settled, interception: trail?.interception, span, durationMs });
      if (trail)
        await recorder.record(trail.closing(settled, clock.now(), durationMs), 'after').catch((cause: unknown) => {
          throw resultWithheld(cause);
        });
    } finally {
      await slot.release();
    }
    if ('thrown' in settled) throw settled.thrown;
    return settled.result;
  }

  /** A completion is asked for at each keystroke and does nothing, so it is not recorded. */
  async function open(
    call: Call,
    subject: Subject,
    span: OpenSpan | undefined,
    recordsOf: (trail: CallTrail) => AuditRecord[],
  ): Promise<CallTrail | undefined> {
    if (call.method === 'completion/complete') return undefined;
    const trail = new CallTrail(call, subject, clock.now(), {
      replica: options.replicaId,
      traceparent: span?.traceparent,
    });
    await recorder.record(recordsOf(trail), 'before').catch((cause: unknown) => {
      throw nowhereToRecord(cause);
    });
    return trail;
  }

  async function settle(call: Call, work: Work): Promise<Settled> {
    try {
      const result = await attempt(call, work, { clock, timeoutMs: settings.toolTimeout, shutdown: shutdown.signal });
      return judgeResult(call.method, result, settings.maxToolResultSize);
    } catch (thrown) {
      const error = (thrown instanceof Error ? thrown.message : String(thrown)) || 'The server gave no reason.';
      return { outcome: thrown instanceof Interruption ? thrown.outcome : 'server_error', error, thrown };
    }
  }

  async function orRefuse<Result>({ caller: { holder } }: Call, step: () => Promise<Result>): Promise<Result> {
    try {
      if (isClosing) throw shuttingDown();
      return await step();
    } catch (cause) {
      const error = toBridgeError(cause);
      options.onRefused(error, { id: holder.userId, name: holder.username });
      throw error;
    }
  }

  function tracked<Result>(life: Promise<Result>): Promise<Result> {
    running.add(life);
    return life.finally(() => running.delete(life));
  }

  return {
    run: (call, subject, work) => tracked(run(call, subject, work)),

    deny: (call, subject, { code, message }) =>
      tracked(
        orRefuse(call, async () => {
          const span = monitor.startSpan(call);
          await limiter.countRequest(call.caller.holder.userId);
          // A server that is down is for an operator to mend, and no decision about the caller.
          const ending: Ending = {
            outcome: code === 'unavailable' ? 'server_error' : 'denied',
            denial: code,
            error: message,
          };
          const trail = await open(call, subject, span, (one) => one.closing(ending, clock.now(), 0));
          monitor.ended({ call, subject, ending, interception: trail?.interception, span, durationMs: 0 });
        }),
      ),

    async close(deadline) {
      isClosing = true;
      const giveUp = (): void => shutdown.abort();
      if (deadline?.aborted) giveUp();
      deadline?.addEventListener('abort', giveUp);
      await Promise.allSettled(running);
      deadline?.removeEventListener('abort', giveUp);
    },
  };
}

/** It does not say to try again, which would run the call twice. */
function resultWithheld(cause: unknown): BridgeError {
  const message = 'The call was made, but the gateway cannot write its audit log, and so withholds the result.';
  return new BridgeError(503, 'recording_unavailable', message, { cause });
}
