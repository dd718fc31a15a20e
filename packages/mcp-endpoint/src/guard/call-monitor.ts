import { asObject } from '@aibridge/protocols';
import type { InterceptionRecord } from '@aibridge/records';
import {
  BoundedLabel,
  type Counter,
  type Histogram,
  type Logger,
  type Metrics,
  type OpenSpan,
  type Tracing,
} from '@aibridge/telemetry';
import type { Subject } from '../guard.ts';
import type { Call } from '../service.ts';
import { statusOf } from './call-trail.ts';
import type { Ending, Outcome } from './ending.ts';

const SECONDS = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 900];
const MAX_TOOL_LABELS = 200;
const MAX_SERVER_LABELS = 200;
/** The outcomes that an operator may have to mend. */
const FAULTS: ReadonlySet<Outcome> = new Set(['server_error', 'timeout', 'shutdown']);

export interface MonitorOptions {
  logger: Logger;
  metrics: Metrics;
  tracing: Tracing | undefined;
}

export interface EndedCall {
  call: Call;
  subject: Subject;
  ending: Ending;
  /** Nothing for a call that is not recorded. */
  interception: InterceptionRecord | undefined;
  span: OpenSpan | undefined;
  durationMs: number;
}

/** Metrics, a log line and a span for each call, apart from those of providers. None holds an input, a URI or an error's text. */
export class CallMonitor {
  readonly #options: MonitorOptions;
  readonly #calls: Counter;
  readonly #duration: Histogram;
  readonly #tools = new BoundedLabel(MAX_TOOL_LABELS);
  readonly #servers = new BoundedLabel(MAX_SERVER_LABELS);

  constructor(options: MonitorOptions, inflight: () => number) {
    const { metrics } = options;
    this.#options = options;
    this.#calls = metrics.counter('mcp_calls_total', 'Calls through the MCP endpoint that have ended.', [
      'server',
      'method',
      'name',
      'outcome',
    ]);
    this.#duration = metrics.histogram(
      'mcp_call_duration_seconds',
      'Time that a call through the MCP endpoint waited for its server.',
      ['server', 'method'],
      SECONDS,
    );
    const gauge = metrics.gauge('mcp_calls_inflight', 'Calls through the MCP endpoint under way.', [], () =>
      gauge.set(inflight()),
    );
  }

  /** It is exported only if the call comes to `ended`. */
  startSpan({ method, params, client }: Call): OpenSpan | undefined {
    const parent = asObject(params._meta).traceparent ?? client.headers.traceparent;
    return this.#options.tracing?.start({ name: method, kind: 'server', parent });
  }

  ended({ call, subject, ending: { outcome, denial }, interception, span, durationMs }: EndedCall): void {
    const { method, caller, client } = call;
    const server = subject.server ? this.#servers.admit(subject.server.id) : '';
    // Only a call that is run has a name that the catalogue vouches for.
    const tool = method === 'tools/call' && !denial ? subject.name : undefined;
    this.#calls.inc({ server, method, name: tool === undefined ? '' : this.#tools.admit(tool), outcome });
    if (!denial) this.#duration.observe({ server, method }, durationMs / 1000);

    this.#options.logger[FAULTS.has(outcome) ? 'warn' : interception ? 'info' : 'debug'](
      {
        interception: interception?.id,
        user: caller.holder.username,
        client: interception?.client,
        server: subject.server?.id,
        method,
        tool,
        outcome,
        reason: denial,
        duration_ms: Math.round(durationMs),
      },
      `MCP call ${statusOf(outcome)}`,
    );
    span?.end({
      name: tool === undefined ? method : `${method} ${tool}`,
      errorType: statusOf(outcome) === 'failed' ? outcome : undefined,
      attributes: {
        'mcp.method.name': method,
        'mcp.protocol.version': client.revision,
        'gen_ai.operation.name': method === 'tools/call' ? 'execute_tool' : undefined,
        'gen_ai.tool.name': tool,
        'gen_ai.tool.call.id': interception?.metadata.answers_tool_call_id as string | undefined,
        'gen_ai.conversation.id': interception?.clientSessionId ?? undefined,
        'user.id': caller.holder.userId,
        'aibridge.mcp_server': subject.server?.id,
        'aibridge.interception.id': interception?.id,
        'aibridge.client': interception?.client,
        'aibridge.status': statusOf(outcome),
      },
    });
  }
}
