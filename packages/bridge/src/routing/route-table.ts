import { chatDialect, compactionDialect, type Dialect, messagesDialect, responsesDialect } from '@aibridge/protocols';
import type { ProviderType } from '@aibridge/providers';

export interface PassthroughRule {
  /** A closing `/*` stands for one or more segments. */
  pattern: string;
  methods: readonly string[];
  /** The kind of object whose id is the path's second segment. */
  stores?: 'response' | 'conversation';
  /** Its body names a model, which a provider may know by another name. */
  namesModel?: boolean;
  /** It needs no provider credential. */
  isPublic?: boolean;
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
const MODELS = ['/models', '/models/*'].map((pattern) => ({ pattern, methods: READ }));

export const ROUTE_TABLES: Readonly<Record<ProviderType, RouteTable>> = {
  anthropic: {
    mount: '',
    errorDialect: messagesDialect,
    intercepted: new Map([['/v1/messages', messagesDialect]]),
    passedThrough: [
      { pattern: '/v1/models', methods: READ },
      { pattern: '/v1/models/*', methods: READ },
      { pattern: '/v1/messages/count_tokens', methods: ['POST'], namesModel: true },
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
      ...MODELS,
      { pattern: '/responses/*', methods: READ_WRITE, stores: 'response' },
      { pattern: '/conversations', methods: READ_WRITE, stores: 'conversation' },
      { pattern: '/conversations/*', methods: READ_WRITE, stores: 'conversation' },
    ],
  },
  gemini: {
    mount: '/v1',
    errorDialect: chatDialect,
    intercepted: new Map([['/chat/completions', chatDialect]]),
    passedThrough: MODELS,
  },
  copilot: {
    mount: '',
    errorDialect: chatDialect,
    intercepted: new Map([
      ['/chat/completions', chatDialect],
      ['/responses', responsesDialect],
      ['/v1/messages', messagesDialect],
    ]),
    // The token is the user's own, so it may do whatever they may.
    passedThrough: [
      { pattern: '/models', methods: READ },
      ...['/models/*', '/agents/*', '/mcp/*'].map((pattern) => ({ pattern, methods: [...READ_WRITE, 'PUT', 'PATCH'] })),
      { pattern: '/.well-known/*', methods: READ, isPublic: true },
    ],
  },
};
