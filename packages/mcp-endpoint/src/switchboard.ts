import type { JsonObject } from '@aibridge/protocols';

/** Carries a message to the replica that holds a running call, from whichever one the client has reached. */
export interface Switchboard {
  /**
   * Resolves once a message to `address` would arrive, with the function that stops listening. Never rejects. An
   * address is at most 200 characters, and has to name the user, so that no one else's message can reach it.
   */
  listen(address: string, receive: (message: JsonObject) => void): Promise<() => void>;
  /**
   * Resolves to true once a listener has the message. Finding that there is none takes 5 s, and one who starts to
   * listen meanwhile still gets it. Never rejects. With `userId`, one user's messages cannot crowd out the others'.
   */
  send(address: string, message: JsonObject, userId?: string): Promise<boolean>;
}
