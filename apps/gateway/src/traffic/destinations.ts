import { isDeepStrictEqual } from 'node:util';
import type { Provider } from '@aibridge/bridge';
import { type Configuration, withCoderMcp } from '@aibridge/config';
import { Network, Outbound } from '@aibridge/providers';
import type { Tooling, ToolingOptions } from '@aibridge/tooling';
import { type ProviderMaker, providerMaker } from './providers.ts';

type DestinationOptions = Configuration & Omit<ToolingOptions, 'dispatcher'>;

/** The providers and MCP servers that a gateway calls, and the way out to them. All of it can change while it runs. */
export class Destinations {
  /** For everything but providers, which have connections of their own. */
  readonly dispatcher: Outbound;
  providers: readonly Provider[] = [];
  /** There from the first tool on. */
  tooling: Tooling | undefined;
  readonly #options: DestinationOptions;
  readonly #make: ProviderMaker;
  #configuration: Configuration;
  #network: Network;

  /** It has no providers until a first configuration is prepared and taken. */
  constructor(options: DestinationOptions) {
    this.#options = options;
    this.#make = providerMaker(options.settings, options.logger);
    this.#configuration = options;
    this.#network = new Network(options.network);
    this.dispatcher = new Outbound(this.#network);
  }

  /**
   * Does all that can fail, and returns the step that takes `next`. A provider whose settings stay the same is kept,
   * with its connections, credentials and resting keys.
   */
  async prepare(next: Configuration): Promise<() => void> {
    const { network: way, lists: known } = this.#configuration;
    const isSameWay = isDeepStrictEqual(next.network, way);
    const [network, kept] = isSameWay ? [this.#network, this.providers] : [new Network(next.network), []];
    const providers = next.lists.providers.map(
      (wanted) =>
        kept[known.providers.findIndex((one) => isDeepStrictEqual(one, wanted))] ?? this.#make(wanted, network),
    );
    const mcpServers = withCoderMcp(this.#options.settings, next.lists.mcpServers);
    // What is not set up is not loaded: every full garbage collection would have to go through it.
    if (!this.tooling && (mcpServers.length > 0 || next.settings.usageTools)) {
      const { createTooling } = await import('@aibridge/tooling');
      this.tooling = await createTooling({ ...this.#options, dispatcher: this.dispatcher });
    }
    return () => {
      [this.#configuration, this.#network, this.providers] = [next, network, providers];
      if (!isSameWay) this.dispatcher.switchTo(network);
      this.tooling?.replaceServers(mcpServers);
    };
  }

  /** The bridge closes the providers. */
  async close(): Promise<void> {
    await Promise.all([this.tooling?.catalogue.close(), this.tooling?.definitions.close()]);
    await this.dispatcher.end();
  }
}
