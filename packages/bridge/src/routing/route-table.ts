import { chatDialect, compactionDialect, type Dialect, messagesDialect, responsesDialect } from '@aibridge/protocols';
import type { ProviderType } from '@aibridge/providers';

export interface PassthroughRule {
  /** A closing `/*` stands for one or more segments. */
  pattern: string;
  methods: readonly string[];
}

export interface RouteTable {
  /** The part of a client's path that the provider's base URL already holds. */
  mount: string;
  /** Spells errors on paths that have no dialect of their own. */
  errorDialect: Dialect;
  intercepted: ReadonlyMap<string, Dialect>;
  passedThrough: readonly PassthroughRule[];
}

/** Models are read-only: with the organisation's key, DELETE on one would remove a fine-tuned model. */
const READ = ['GET', 'HEAD'];
const READ_WRITE = [...READ, 'POST', 'DELETE'];

export const ROUTE_TABLES: Readonly<Record<ProviderType, RouteTable>> = {
  anthropic: {
    mount: '',
    errorDialect: messagesDialect,
    intercepted: new Map([['/v1/messages', messagesDialect]]),
    passedThrough: [
      { pattern: '/v1/models', methods: READ },
      { pattern: '/v1/models/*', methods: READ },
      { pattern: '/v1/messages/count_tokens', methods: ['POST'] },
      { pattern: '/api/event_logging/*', methods: READ_WRITE },
    ],
  },
  openai: {
    mount: '/v1',
    errorDialect: chatDialect,
    intercepted: new Map([
      ['/chat/completions', chatDialect],
      ['/responses', responsesDialect],
      ['/responses/compact', compactionDialect],
    ]),
    passedThrough: [
      { pattern: '/models', methods: READ },
      { pattern: '/models/*', methods: READ },
      { pattern: '/responses/*', methods: READ_WRITE },
      { pattern: '/conversations', methods: READ_WRITE },
      { pattern: '/conversations/*', methods: READ_WRITE },
    ],
  },
};
