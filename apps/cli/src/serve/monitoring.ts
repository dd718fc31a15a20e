import { createServer } from 'node:http';
import type { Address } from '@aibridge/config';
import { Metrics, monitoringListener, type Readiness } from '@aibridge/telemetry';
import type { Lifetime } from './lifetime.ts';
import { listen } from './listen.ts';

export interface Monitoring {
  url: string;
  metrics: Metrics;
  readiness: Readiness;
  /** Until this is called the process is alive but not ready. */
  setReady(check: Readiness): void;
}

/** Opens first and closes last, so that probes are answered through a long migration and a long shutdown. */
export async function startMonitoring(lifetime: Lifetime, address: Address): Promise<Monitoring> {
  const metrics = new Metrics();
  let check: Readiness = () => 'starting';
  const readiness: Readiness = () => (lifetime.stopping ? 'shutting down' : check());
  const server = createServer(monitoringListener(metrics, readiness));
  const url = await listen(server, address, 'prometheusAddress');
  lifetime.onClose(() => server.close().closeAllConnections());
  return {
    url,
    metrics,
    readiness,
    setReady(ready) {
      check = ready;
    },
  };
}
