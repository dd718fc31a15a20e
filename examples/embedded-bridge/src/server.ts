import { open } from 'node:fs/promises';
import { anthropicProvider, createBridge, type Recorder } from '@aibridge/bridge';
import express from 'express';

const { PORT = '3000', AUDIT_FILE = 'audit.jsonl', ANTHROPIC_API_KEY, ANTHROPIC_BASE_URL, TEAM = '' } = process.env;

// This server's own idea of who is calling: TEAM is a list of token=name pairs.
const team = new Map(TEAM.split(',').map((pair) => pair.split('=') as [string, string | undefined]));

// Its own recorder: one JSON line for each record, on the disk before the bridge goes on.
const file = await open(AUDIT_FILE, 'a');
const recorder: Recorder = {
  async record(records) {
    await file.write(records.map((record) => `${JSON.stringify(record)}\n`).join(''));
    await file.datasync();
  },
};

const bridge = createBridge({
  providers: [anthropicProvider({ key: ANTHROPIC_API_KEY, baseUrl: ANTHROPIC_BASE_URL })],
  recorder,
  authenticate(request) {
    const name = team.get(request.headers.authorization?.replace(/^Bearer /, '') ?? '');
    return name ? { id: name } : undefined;
  },
});

const app = express();
app.use('/ai', bridge.handle);
app.get('/', (_request, response) => void response.send('The rest of the application.'));

const server = app.listen(Number(PORT), '127.0.0.1', () => console.log('listening', JSON.stringify(server.address())));

process.once('SIGTERM', async () => {
  server.close();
  await bridge.close(AbortSignal.timeout(60_000));
  await file.close();
});
