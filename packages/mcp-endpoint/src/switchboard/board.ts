/** How long a store keeps a message whose sender has died before removing it. */
export const LIFE_MS = 15_000;

/** A place in a store where a message waits for the replica that listens for it. Each method rejects if the store fails. */
export interface Board {
  post(id: string, sealed: Buffer): Promise<void>;
  list(): Promise<{ id: string; isReceived: boolean }[]>;
  /** Nothing if it has been received or removed. */
  read(id: string): Promise<Buffer | undefined>;
  /** Drops the content, and leaves a receipt for the sender. */
  markReceived(id: string): Promise<void>;
  remove(id: string): Promise<void>;
}
