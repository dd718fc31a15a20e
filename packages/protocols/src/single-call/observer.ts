import type { Usage } from '@aibridge/records';
import type { RoundObserver, RoundPhase, RoundReport, WireError } from '../dialect.ts';
import { errorMessage } from '../error-message.ts';
import type { JsonBody } from '../json/body.ts';
import { asText, type JsonObject } from '../json/values.ts';
import { openaiErrorBody } from '../openai/error-body.ts';
import { makeEvent, type SseEvent } from '../sse/event.ts';

/** Knows what a call is billed by. */
export interface Meter {
  /** How many `*.completed` events end a stream. */
  readonly results: number;
  /** What a blocking reply or such an event says that it used; or else `assumed`, corrected by what it shows. */
  read(result: JsonObject): Usage;
  /** What stands for the usage of a call that the provider never answered in full. It has a `basis`. */
  readonly assumed: Usage;
}

export class SingleCallObserver implements RoundObserver {
  phase: RoundPhase = 'open';
  readonly #meter: Meter;
  readonly #usage: Usage[] = [];
  #id: string | undefined;
  #model: string | undefined;
  #error: string | undefined;
  #hasOutput = false;

  constructor(meter: Meter) {
    this.#meter = meter;
  }

  observeEvent(event: SseEvent): SseEvent {
    const { json } = event;
    if (!json || this.phase === 'ended') return event;
    const type = asText(json.type) ?? event.name ?? '';
    if (type === 'error' || json.error) {
      this.#fail(json.error ?? json);
      return event;
    }
    this.#hasOutput = true;
    if (type.endsWith('.completed')) {
      this.#addResult(json);
      this.phase = this.#usage.length < this.#meter.results ? 'whole' : 'ended';
    }
    return event;
  }

  observeBody({ json }: JsonBody): void {
    if (json.error) this.#fail(json.error);
    else this.#addResult(json);
    this.phase = 'ended';
  }

  report(): RoundReport {
    const hasResult = this.#usage.length > 0;
    const wasRefused = this.#error !== undefined && !this.#hasOutput;
    return {
      responseId: this.#id,
      model: this.#model,
      usage: hasResult || wasRefused ? [...this.#usage] : [this.#meter.assumed],
      usageIsFinal: hasResult,
      outputCharacters: 0,
      calls: [],
      thoughts: [],
      error: this.#error,
    };
  }

  failureEvent(error: WireError): SseEvent | undefined {
    return this.#error === undefined ? makeEvent({ type: 'error', ...openaiErrorBody(error) }) : undefined;
  }

  #addResult(result: JsonObject): void {
    this.#id ??= asText(result.id);
    this.#model ??= asText(result.model);
    this.#usage.push(this.#meter.read(result));
  }

  #fail(error: unknown): void {
    this.#error = errorMessage(error);
    this.phase = 'ended';
  }
}
