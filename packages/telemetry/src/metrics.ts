import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

export type { Counter, Gauge, Histogram };

/** One process's metrics. Names are given without the prefix. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #beforeScrape: (() => Promise<void> | void)[] = [];

  constructor() {
    collectDefaultMetrics({ register: this.#registry });
  }

  counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter(this.#declare(name, help, labelNames));
  }

  gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge(this.#declare(name, help, labelNames));
  }

  histogram(name: string, help: string, labelNames: string[], buckets: number[]): Histogram {
    return new Histogram({ ...this.#declare(name, help, labelNames), buckets });
  }

  /** For gauges that are read rather than kept. `update` must not throw, and must not take long. */
  beforeScrape(update: () => Promise<void> | void): void {
    this.#beforeScrape.push(update);
  }

  async scrape(): Promise<{ contentType: string; text: string }> {
    await Promise.all(this.#beforeScrape.map((update) => update()));
    return { contentType: this.#registry.contentType, text: await this.#registry.metrics() };
  }

  #declare(
    name: string,
    help: string,
    labelNames: string[],
  ): ConstructorParameters<typeof Counter>[0] & { collect?: never } {
    return { name: `aibridge_${name}`, help, labelNames, registers: [this.#registry] };
  }
}
