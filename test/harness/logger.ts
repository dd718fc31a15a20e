import { pino } from 'pino';

/** A logger that prints nothing, and keeps its lines in `lines`. */
export function testLogger() {
  const lines = [];
  return Object.assign(pino({ level: 'debug' }, { write: (line) => lines.push(JSON.parse(line)) }), { lines });
}
