import { randomBytes } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { pipeline, Transform } from 'node:stream';
import type { Headers, UpstreamReply } from './provider.ts';

const MAX_BODY_BYTES = 8 * 1024 * 1024;
const MAX_FILES = 1000;
const SECRET_HEADER = /authorization|cookie|secret|password|(key|token)$/i;
/** A client can hand the provider the credential of an MCP server. */
const SECRET_MEMBER = /("authorization(?:_token)?"\s*:\s*")[^"]*/gi;
const HEADERS_MEMBER = /("headers"\s*:\s*)\{(?:[^"{}]|"(?:[^"\\]|\\.){0,8192}"){0,1024}\}/g;

export interface DumpedCall {
  provider: string;
  /** The method and the URL. */
  line: string;
  headers: Headers;
  body: Buffer | undefined;
  redact(text: string): string;
}

/** A file for each upstream exchange, for debugging. A process keeps its latest thousand. */
export class Dump {
  readonly #folder: string;
  readonly #onError: (error: unknown) => void;
  readonly #files: string[] = [];

  constructor(folder: string, onError: (error: unknown) => void) {
    this.#folder = folder;
    this.#onError = onError;
  }

  /** Returns the reply to read in its place. The file is written when that has been read, or has failed. */
  watch(call: DumpedCall, reply: UpstreamReply): UpstreamReply {
    const chunks: Buffer[] = [];
    let size = 0;
    const copy = new Transform({
      transform(chunk: Buffer, _encoding, done) {
        if (size <= MAX_BODY_BYTES) chunks.push(chunk);
        size += chunk.length;
        done(null, chunk);
      },
    });
    pipeline(reply.body, copy, (error) => {
      const text = section(String(reply.status), reply.headers, Buffer.concat(chunks));
      this.write(call, error ? `${text}\n[cut: ${error.message}]` : text);
    });
    return { ...reply, body: copy };
  }

  write({ provider, line, headers, body, redact }: DumpedCall, answer: string): void {
    const time = new Date().toISOString().replaceAll(':', '');
    const file = path.join(this.#folder, `${time}-${provider}-${randomBytes(3).toString('hex')}.txt`);
    const text = redact(`${section(line, headers, body)}\n\n${answer}\n`)
      .replace(SECRET_MEMBER, '$1[masked]')
      .replace(HEADERS_MEMBER, '$1"[masked]"');
    const oldest = this.#files.push(file) > MAX_FILES ? this.#files.shift() : undefined;
    mkdir(this.#folder, { recursive: true, mode: 0o700 })
      .then(() => writeFile(file, text, { encoding: 'latin1', mode: 0o600 }))
      .then(() => (oldest ? rm(oldest, { force: true }) : undefined))
      .catch(this.#onError);
  }
}

/** In Latin-1, which keeps every byte as it is. */
function section(line: string, headers: Headers, body: Buffer = Buffer.alloc(0)): string {
  const lines = Object.entries(headers).map(
    ([name, value]) => `${name}: ${SECRET_HEADER.test(name) ? '[masked]' : value}`,
  );
  const cut = body.length > MAX_BODY_BYTES ? '\n[cut at 8 MB]' : '';
  return [line, ...lines, '', body.toString('latin1', 0, MAX_BODY_BYTES) + cut].join('\n');
}
