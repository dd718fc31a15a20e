import { type RoundObserver, type SseEvent, SseSplitter } from '@aibridge/protocols';
import type { UpstreamReply } from '@aibridge/providers';
import { badUpstreamReply } from '../bridge-error.ts';
import { downstreamHeaders } from '../http/headers.ts';
import { replyChunks } from '../http/upstream-reply.ts';
import type { Interception, RoundEnding } from './interception.ts';

/** How long a provider may keep its stream open after the terminal event. Reading to the end keeps the connection. */
const LINGER_MS = 250;

/** Relays whole events as they come, up to the first that would let the client take the response for finished. */
export async function relayStream(
  { context, route, downstream, injection }: Interception,
  reply: UpstreamReply,
  observer: RoundObserver,
): Promise<RoundEnding> {
  const splitter = new SseSplitter();
  const lastEvents: SseEvent[] = [];
  const relay = (events: SseEvent[]): Promise<void> => {
    const ready: SseEvent[] = [];
    for (const event of events) {
      const shown = observer.observeEvent(event);
      if (shown && observer.phase !== 'open') lastEvents.push(shown);
      else if (shown) ready.push(...(injection?.joiner.show(shown) ?? [shown]));
    }
    return downstream.write(ready);
  };

  downstream.startStream(reply.status, downstreamHeaders(reply.headers, route.provider), context.keepAliveMs);
  let linger: NodeJS.Timeout | undefined;
  try {
    for await (const chunk of replyChunks(reply)) {
      await relay(splitter.push(chunk));
      if (observer.phase === 'ended') linger ??= setTimeout(() => reply.body.destroy(), LINGER_MS);
    }
    await relay(splitter.finish());
  } catch (error) {
    if (observer.phase !== 'ended' || downstream.signal.aborted) throw error;
  } finally {
    clearTimeout(linger);
  }
  if (observer.phase === 'open' || observer.phase === 'closing') throw badUpstreamReply('ended before it was complete');
  return { kind: 'stream', lastEvents, failure: observer.report().error };
}
