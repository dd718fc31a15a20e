import { expect, test } from 'vitest';
import { BodyRooms } from './body-rooms.ts';

test("one user's bodies leave room for another's, and a released room takes no more", () => {
  const rooms = new BodyRooms(100);
  const first = rooms.roomFor('ann');
  first.need(45);
  expect(() => rooms.roomFor('ann').need(10)).toThrow('no memory free');
  rooms.roomFor('bob').need(45);
  expect(() => rooms.roomFor('cay').need(45)).toThrow('no memory free');
  first.release();
  expect(() => first.need(45)).toThrow('has ended');
  rooms.roomFor('dan').need(45);
});
