import { readEvent, type SseEvent } from './event.ts';

const LF = 0x0a;
const CR = 0x0d;

/**
 * Cuts a byte stream into whole events, wherever the chunks were cut. Joined again, the events are the input.
 * Text is decoded an event at a time, so a chunk may end inside a character.
 */
export class SseSplitter {
  #pending: Buffer[] = [];
  #atLineStart = true;
  #afterCarriageReturn = false;

  push(chunk: Buffer): SseEvent[] {
    const events: SseEvent[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      const completesCrLf = byte === LF && this.#afterCarriageReturn;
      this.#afterCarriageReturn = byte === CR;
      if (byte !== LF && byte !== CR) {
        this.#atLineStart = false;
      } else if (!this.#atLineStart) {
        this.#atLineStart = true;
      } else if (!completesCrLf || (at === start && this.#pending.length === 0)) {
        // A blank line, or the LF of one whose CR ended the last chunk: the client may be waiting for that byte.
        if (byte === CR && chunk[at + 1] === LF) {
          at++;
          this.#afterCarriageReturn = false;
        }
        events.push(readEvent(this.#take(chunk.subarray(start, at + 1))));
        start = at + 1;
      }
    }
    if (start < chunk.length) this.#pending.push(chunk.subarray(start));
    return events;
  }

  /** At a clean end of input: the last event if it lacks only its blank line, which is added. Half an event is dropped. */
  finish(): SseEvent[] {
    if (this.#pending.length === 0) return [];
    const endedLine = this.#atLineStart && !this.#afterCarriageReturn;
    const event = readEvent(this.#take(Buffer.from(endedLine ? '\n' : '\n\n')));
    return event.json || event.data === '[DONE]' ? [event] : [];
  }

  #take(last: Buffer): Buffer {
    if (this.#pending.length === 0) return last;
    const whole = Buffer.concat([...this.#pending, last]);
    this.#pending = [];
    return whole;
  }
}
