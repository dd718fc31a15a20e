import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { compiled } from '../harness/compiled.ts';
import { freePort, launch, ROOT, scratch, until } from '../harness/processes.ts';

const PEERS = path.join(import.meta.dirname, 'peers');

const listening = (port) => until(`port ${port}`, () => fetch(`http://127.0.0.1:${port}/`, { method: 'OPTIONS' }));

export async function startNginx(provider) {
  const PATH = `${process.env.PATH}:/usr/sbin`;
  if (spawnSync('nginx', ['-v'], { env: { PATH } }).status !== 0)
    throw new Error('The benchmark needs nginx: apt-get install nginx-light.');
  const [folder, port] = [scratch(), await freePort()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${folder};`)
    .join(' ');
  fs.writeFileSync(
    path.join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid ${folder}/pid; events {}
     http {
       access_log off; ${temporary} client_body_buffer_size 1m; keepalive_requests 1000000;
       upstream provider { server 127.0.0.1:${provider.port}; keepalive 64; }
       server {
         listen 127.0.0.1:${port};
         location /v1 { proxy_pass http://provider; proxy_http_version 1.1; proxy_set_header Connection ""; proxy_buffering off; }
       }
     }`,
  );
  const { pid } = launch('nginx', ['-e', 'stderr', '-c', path.join(folder, 'nginx.conf')], { PATH });
  await listening(port);
  return { pid, url: `http://127.0.0.1:${port}/v1/messages` };
}

export async function startPortkey(provider) {
  const program = path.join(PEERS, 'node_modules/@portkey-ai/gateway/build/start-server.js');
  if (!fs.existsSync(program))
    execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: PEERS, stdio: 'ignore' });
  const port = await freePort();
  const { pid } = launch(
    process.execPath,
    ['--import', compiled(path.join(ROOT, 'test/harness/loopback-only.ts')), program, `--port=${port}`, '--headless'],
    { NODE_ENV: 'production' },
  );
  await listening(port);
  const headers = {
    'x-portkey-provider': 'anthropic',
    'x-portkey-custom-host': `http://127.0.0.1:${provider.port}/v1`,
    'x-api-key': 'dummy',
  };
  return { pid, url: `http://127.0.0.1:${port}/v1/messages`, headers };
}
