import fs from 'node:fs';
import http from 'node:http';

/** The CPU time of a process, all of its threads, in milliseconds. */
export function cpuOf(pid) {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) * 10;
}

/** `VmRSS` or its peak `VmHWM`, in megabytes. */
export const memoryOf = (pid, name = 'VmRSS') =>
  Number(new RegExp(`${name}:\\s+(\\d+)`).exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
export const median = (values) => percentile(values, 0.5);

export function printTable(rows) {
  const cell = (value) => (typeof value === 'number' ? Number(value.toPrecision(3)).toLocaleString('en-US') : value);
  const titles = Object.keys(rows[0]);
  const lines = [titles, titles.map(() => '---'), ...rows.map((row) => titles.map((title) => cell(row[title])))];
  console.log(`\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}

/** Resolves with the response once its headers have come. `answer` tells the provider what to send. */
export function open({ url, headers }, answer, body, agent) {
  return new Promise((resolve, reject) => {
    const all = {
      ...headers,
      'content-type': 'application/json',
      'anthropic-version': '2023-06-01',
      'anthropic-beta': answer,
    };
    http.request(url, { method: 'POST', agent, headers: all }, resolve).on('error', reject).end(body);
  });
}

/** Reads a response to its end, and throws unless that is a whole answer. Returns when its first byte came. */
export function finish(response) {
  let [firstAt, tail] = [undefined, Buffer.alloc(0)];
  return new Promise((resolve, reject) => {
    response.on('error', reject).on('data', (chunk) => {
      firstAt ??= performance.now();
      tail = chunk.length > 300 ? chunk : Buffer.concat([tail, chunk]);
    });
    response.on('end', () =>
      /message_stop|end_turn/.test(tail) ? resolve(firstAt) : reject(new Error(`${response.statusCode}: ${tail}`)),
    );
    response.resume();
  });
}

/** Clients that each send one request after another, until `count` have been sent. */
export async function drive(target, { answer, body }, count, clients) {
  const agent = new http.Agent({ keepAlive: true });
  const [firstBytes, latencies, startedAt, cpu] = [[], [], performance.now(), cpuOf(target.pid)];
  let left = count;
  async function client() {
    while (left-- > 0) {
      const sentAt = performance.now();
      firstBytes.push((await finish(await open(target, answer, body, agent))) - sentAt);
      latencies.push(performance.now() - sentAt);
    }
  }
  await Promise.all(Array.from({ length: clients }, client)).finally(() => agent.destroy());
  target.sent = (target.sent ?? 0) + count;
  return {
    firstBytes,
    latencies,
    perSecond: count / ((performance.now() - startedAt) / 1000),
    cpuMs: (cpuOf(target.pid) - cpu) / count,
  };
}
