import type { JsonObject } from '@aibridge/protocols';

/** Carries a message to the replica that holds a running call, from whichever one the client has reached. */
export interface Switchboard {
  /**
   * Resolves once a message to `address` would arrive, with the function that stops listening. Never rejects. An
   * address is at most 200 characters, and has to name the user, so that no one else's message can reach it.
   */
  listen(address: string, receive: (message: JsonObject) => void): Promise<() => void>;
  /** Resolves to false if it is known that no one listens there, or the message could not be passed on. */
  send(address: string, message: JsonObject): Promise<boolean>;
}
