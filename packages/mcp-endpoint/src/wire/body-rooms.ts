import { BodyMemory, type BodyRoom } from '@aibridge/bridge/internal';

/** The memory for the bodies of running requests. One user gets half of it, and so cannot shut the others out. */
export class BodyRooms {
  readonly #limit: number;
  readonly #all: BodyMemory;
  readonly #ofUser = new Map<string, { memory: BodyMemory; rooms: number }>();

  constructor(limit: number) {
    this.#limit = limit;
    this.#all = new BodyMemory(limit);
  }

  /** Once released it takes no more, which stops the reading of an upload that has been refused. */
  roomFor(userId: string): BodyRoom {
    const user = this.#ofUser.get(userId) ?? { memory: new BodyMemory(this.#limit / 2), rooms: 0 };
    this.#ofUser.set(userId, user);
    user.rooms++;
    const rooms = [user.memory.room(), this.#all.room()];
    let isReleased = false;
    return {
      need(bytes) {
        if (isReleased) throw new Error('the request has ended');
        for (const room of rooms) room.need(bytes);
      },
      release: () => {
        if (isReleased) return;
        isReleased = true;
        for (const room of rooms) room.release();
        if (--user.rooms === 0) this.#ofUser.delete(userId);
      },
    };
  }
}
