// A provider that costs little: it reads a request without parsing it, and answers as its `anthropic-beta` header says.
import { once } from 'node:events';
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { smallReply, streamedReply } from './loads.ts';

const [SMALL, TURN, LONG] = [smallReply(), streamedReply(1), streamedReply(10)];
const held = [];

async function stream(response, writes, pause = () => sleep(1)) {
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  for (const [at, bytes] of writes.entries()) {
    if (response.destroyed) return;
    if (!response.write(bytes)) await Promise.race([once(response, 'drain'), once(response, 'close')]);
    await pause(at);
  }
  response.end();
}

const ANSWERS = {
  small: (response) => response.writeHead(200, { 'content-type': 'application/json' }).end(SMALL),
  turn: (response) => stream(response, TURN),
  long: (response) => stream(response, LONG),
  held: (response) => stream(response, TURN, (at) => at === 1 && new Promise((release) => held.push(release))),
  endless: (response) =>
    stream(
      response.setMaxListeners(0),
      [TURN[0], ...Array(1000).fill(Buffer.concat(Array(50).fill(TURN[1])))],
      () => {},
    ),
  release(response) {
    for (const release of held.splice(0)) release();
    response.end();
  },
};

const server = http.createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
  request.resume().on('end', () => ANSWERS[request.headers['anthropic-beta']](response));
});
server.listen({ port: 0, host: '127.0.0.1', backlog: 8192 }, () => console.log(`port ${server.address().port}`));
