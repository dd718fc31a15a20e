import type { Declaration, ValuesOf } from './declaration.ts';
import * as types from './value-types/index.ts';

/** Every setting. Its flag, variable, file key, help text and entry in the manual all come from here. */
export const SETTINGS = {
  httpAddress: {
    type: types.address,
    default: '127.0.0.1:8080',
    description: 'Where traffic, the API, /healthz and /readyz are served. Port 0 picks a free one.',
  },
  accessUrl: {
    type: types.baseUrl,
    unset: 'the HTTP address',
    description:
      "The URL by which browsers reach the gateway, for sign-in, clients' settings and links. With https, cookies are Secure.",
  },
  prometheusAddress: {
    type: types.address,
    default: '127.0.0.1:2112',
    description: 'Where /metrics, /healthz and /readyz are served, by a server or a recorder.',
  },
  databaseUrl: {
    type: types.connectionUrl('postgres', 'postgresql'),
    secret: true,
    unset: 'an embedded Postgres',
    description: 'The Postgres database, version 14 or later.',
  },
  redisUrl: {
    type: types.connectionUrl('redis', 'rediss'),
    secret: true,
    unset: 'the queue is in Postgres, and limits in the process',
    description: 'The Redis that holds the queue of records and the shared limits. rediss:// is TLS.',
  },
  redisSentinels: {
    type: types.addressList,
    description: "Sentinels that know the master. The Redis URL's host is then the master's name.",
  },
  redisSentinelPassword: { type: types.text, secret: true, description: 'The password of the sentinels themselves.' },
  redisCa: { type: types.path, unset: "Node's own", description: 'A PEM file of the certificates to trust for Redis.' },
  dataDir: {
    type: types.path,
    default: '~/.local/share/aibridge',
    description: 'The folder for the embedded database, and for the file by which commands find a local server.',
  },
  adminKey: {
    type: types.secretKey(16),
    secret: true,
    unset: 'made at first start, shown once',
    description: 'The key of the built-in user admin. A new value replaces the one before.',
  },
  encryptionKey: {
    type: types.passphrase,
    secret: true,
    unset: 'made in the data folder',
    description: "Encrypts hidden rounds and users' MCP tokens. It has to be the same on all replicas.",
  },
  oidcIssuer: {
    type: types.endpointUrl,
    description: 'The OpenID Connect issuer, for signing in and for JWTs on the traffic routes.',
  },
  oidcClientId: { type: types.text, description: "The gateway's client id there." },
  oidcClientSecret: { type: types.text, secret: true, description: 'Its secret, unless the client is a public one.' },
  oidcScopes: {
    type: types.scopes,
    default: 'openid,profile,email',
    description: 'The scopes to ask for. Some issuers need one for groups.',
  },
  oidcAudience: {
    type: types.nameList,
    unset: 'the client id',
    description: 'The audiences of the JWTs that the traffic routes take.',
  },
  oidcUsernameClaim: {
    type: types.text,
    default: 'preferred_username',
    description: 'The claim that names a new user. Without it, email or sub does.',
  },
  oidcGroupsClaim: {
    type: types.text,
    default: 'groups',
    description: "The claim with a user's groups, or a path to it.",
  },
  oidcRolesClaim: {
    type: types.text,
    description: 'A claim that holds admin or auditor for users with that role, or a path to it.',
  },
  oidcAdminGroups: { type: types.groupList, description: 'Groups whose members are admins.' },
  oidcAuditorGroups: { type: types.groupList, description: 'Groups whose members are auditors.' },
  oidcAllowedGroups: {
    type: types.groupList,
    unset: 'anyone',
    description: 'Groups whose members may sign in or use a JWT.',
  },
  coderUrl: { type: types.baseUrl, description: 'A Coder deployment whose session tokens the traffic routes take.' },
  linkUsersByName: {
    type: types.boolean,
    default: 'false',
    description:
      'Let someone from OIDC or Coder become the existing user of the same name. Only safe if people cannot choose their names there.',
  },
  recordContent: {
    type: types.oneOf('masked', 'full', 'none'),
    default: 'masked',
    description: 'Record prompts, thoughts and tool input with well-known secrets masked, in full, or not at all.',
  },
  recorders: {
    type: types.wholeNumber(0, 16),
    default: '1',
    description: 'Recorders that run inside the server. With 0, run "aibridge recorder" apart.',
  },
  tag: { type: types.tagList, description: "Tags of a server's records, or the tags that a recorder takes." },
  maxQueueDepth: {
    type: types.wholeNumber(0, 1e9),
    default: '100000',
    description: 'The jobs that a queue may hold before records go straight to Postgres. 0 sets no bound.',
  },
  retention: { type: types.duration, default: '60d', description: 'How long records are kept. 0 keeps them for ever.' },
  abandonAfter: {
    type: types.longTimer,
    default: '30s',
    description:
      'How long a replica may be silent before its open interceptions are closed. The same on servers and recorders.',
  },
  maxConcurrency: {
    type: types.wholeNumber(0, 1e9),
    default: '0',
    description: 'Requests in flight, in all. 0 is off.',
  },
  userMaxConcurrency: {
    type: types.wholeNumber(0, 1e9),
    default: '0',
    description: 'Requests in flight for each user. 0 is off.',
  },
  rateLimit: {
    type: types.wholeNumber(0, 1e9),
    default: '0',
    description: 'Requests a second for each user, or for each address when there is no valid key. 0 is off.',
  },
  tokenLimit: {
    type: types.wholeNumber(0, 1e12),
    default: '0',
    description: 'Tokens a minute for each user, not counting cache reads. 0 is off.',
  },
  trustedProxies: { type: types.networkList, description: 'Proxies whose X-Forwarded-For is believed.' },
  anthropicKey: {
    type: types.keyList,
    secret: true,
    fallbackVariable: 'ANTHROPIC_API_KEY',
    description: 'The Anthropic API key. Several make a pool.',
  },
  anthropicBaseUrl: {
    type: types.baseUrl,
    default: 'https://api.anthropic.com/',
    description: 'Where /anthropic leads. A server of your own needs no key.',
  },
  openaiKey: {
    type: types.keyList,
    secret: true,
    fallbackVariable: 'OPENAI_API_KEY',
    description: 'The OpenAI API key. Several make a pool.',
  },
  openaiBaseUrl: {
    type: types.baseUrl,
    default: 'https://api.openai.com/v1/',
    description: 'Where /openai/v1 leads. A server of your own needs no key.',
  },
  copilotBaseUrl: {
    type: types.baseUrl,
    default: 'https://api.individual.githubcopilot.com/',
    description: "Where /copilot leads, with each user's own token.",
  },
  chatgptBaseUrl: {
    type: types.baseUrl,
    default: 'https://chatgpt.com/backend-api/codex/',
    description: "Where /chatgpt/v1 leads, with each user's own subscription.",
  },
  bedrockRegion: { type: types.cloudName, description: 'Serves /anthropic from Bedrock in this region.' },
  bedrockBaseUrl: {
    type: types.baseUrl,
    unset: "the region's",
    description: "Bedrock's address, such as a private endpoint.",
  },
  bedrockKey: { type: types.keyList, secret: true, description: 'A Bedrock API key, in place of AWS credentials.' },
  bedrockAccessKey: {
    type: types.secretKey(1),
    secret: true,
    unset: 'the AWS default chain',
    description: 'An AWS access key id.',
  },
  bedrockAccessKeySecret: { type: types.secretKey(1), secret: true, description: 'The secret of that key.' },
  bedrockModel: {
    type: types.text,
    unset: 'the one asked for',
    description: 'The Bedrock model or inference profile that serves requests.',
  },
  bedrockSmallFastModel: {
    type: types.text,
    unset: 'as the main one',
    description: 'The one that serves requests for a Haiku model.',
  },
  bedrockDropBetas: {
    type: types.nameList,
    unset: 'those known to be refused',
    description: 'Beta flags that are not sent to Bedrock, with * for any text.',
  },
  bedrockDropFields: {
    type: types.nameList,
    unset: 'those known to be refused',
    description: 'Fields that are not sent to Bedrock, as paths with * for any element.',
  },
  allowByok: {
    type: types.boolean,
    default: 'true',
    description: 'Let users send provider credentials of their own, which Copilot needs.',
  },
  budgetByok: {
    type: types.boolean,
    default: 'true',
    description: "Count requests with a user's own credential against budgets.",
  },
  actorHeaders: {
    type: types.boolean,
    default: 'false',
    description: 'Tell providers who is calling, in X-AIBridge-Actor-Id and X-AIBridge-Actor-Name.',
  },
  strictOwnership: {
    type: types.boolean,
    default: 'false',
    description: 'Refuse stored responses and conversations that were not made through this gateway.',
  },
  circuitBreakerThreshold: {
    type: types.wholeNumber(0, 1e6),
    default: '5',
    description: 'The overload answers in a row that open a breaker. 0 turns breakers off.',
  },
  circuitBreakerTimeout: { type: types.timer, default: '30s', description: 'How long a breaker stays open.' },
  httpsProxy: {
    type: types.proxyUrl,
    secret: true,
    fallbackVariable: 'HTTPS_PROXY',
    description: 'The proxy for calls to https:// addresses.',
  },
  httpProxy: {
    type: types.proxyUrl,
    secret: true,
    fallbackVariable: 'HTTP_PROXY',
    description: 'The proxy for calls to http:// addresses.',
  },
  noProxy: {
    type: types.text,
    fallbackVariable: 'NO_PROXY',
    description: 'Hosts, domains and networks that are called directly.',
  },
  upstreamCa: {
    type: types.path,
    description: "A PEM file of certificates to trust for providers and MCP servers, besides Node's own.",
  },
  dumpDir: {
    type: types.path,
    description: 'For debugging: a folder that gets each upstream exchange, with credentials masked.',
  },
  maxBodySize: {
    type: types.byteSize,
    default: '128MB',
    description: 'The largest request body, after decompression. 1 MB is 1,048,576 bytes.',
  },
  memoryLimit: {
    type: types.memorySize,
    unset: "the container's, or the machine's",
    description: 'The memory that a server may use. Requests whose bodies would fill half of it get 503.',
  },
  maxRounds: {
    type: types.wholeNumber(1, 1000),
    default: '25',
    description: 'The most upstream calls for one request.',
  },
  toolTimeout: {
    type: types.timer,
    default: '2m',
    description: 'How long one call of an injected tool may take. 0 waits for ever.',
  },
  maxToolResultSize: {
    type: types.byteSize,
    default: '256KB',
    description: "The most text of one tool's result that goes to the model.",
  },
  mcpRefreshInterval: {
    type: types.timer,
    default: '5m',
    description: "How old a list of an MCP server's tools may be before it is read again.",
  },
  hiddenRoundsTtl: {
    type: types.duration,
    default: '30d',
    description: 'How long injected calls and their results are kept for later turns. 0 keeps none.',
  },
  clientMcpTools: {
    type: types.oneOf('allow', 'strip', 'refuse'),
    default: 'allow',
    description: 'What to do with MCP tools that clients bring themselves.',
  },
  usageTools: {
    type: types.boolean,
    default: 'false',
    description: "Offer the gateway's own tools, with which a model can look up its caller's usage.",
  },
  upstreamTimeout: {
    type: types.timer,
    default: '30m',
    description: 'How long a provider may stay silent, or a client leave its stream unread. 0 waits for ever.',
  },
  keepAliveInterval: {
    type: types.timer,
    default: '15s',
    description:
      'A stream that is silent for this long gets a keep-alive, so that nothing on the way closes it. 0 sends none.',
  },
  shutdownDelay: {
    type: types.timer,
    default: '0',
    description:
      'How long new requests are still taken after SIGTERM, while /readyz fails, so that a load balancer can notice.',
  },
  shutdownGrace: {
    type: types.timer,
    default: '5m',
    description: 'How long running requests get to finish, after that delay.',
  },
  keyGrace: {
    type: types.timer,
    default: '15m',
    description: 'How long keys that were recently used stay valid while Postgres cannot be reached.',
  },
  metricsUserLabel: {
    type: types.boolean,
    default: 'false',
    description: 'Add a user label to the counters of interceptions, prompts and tokens.',
  },
  otlpEndpoint: {
    type: types.baseUrl,
    fallbackVariable: 'OTEL_EXPORTER_OTLP_ENDPOINT',
    description: 'Where traces go, by OTLP over HTTP, such as http://collector:4318.',
  },
  traceSampleRatio: { type: types.ratio, default: '1', description: 'The share of requests that are traced.' },
  logRecords: {
    type: types.boolean,
    default: 'false',
    description: 'Also write each record as a line of JSON on standard output, for a SIEM.',
  },
  logLevel: {
    type: types.oneOf('debug', 'info', 'warn', 'error', 'silent'),
    default: 'info',
    description: 'The least important level that is logged.',
  },
  logFormat: {
    type: types.oneOf('auto', 'json', 'text'),
    default: 'auto',
    description: 'Logs go to standard error: with auto, as text on a terminal and as JSON otherwise.',
  },
} as const satisfies Record<string, Declaration>;

export type SettingName = keyof typeof SETTINGS;

/** Durations are in milliseconds, sizes in bytes and paths absolute. */
export type Settings = ValuesOf<typeof SETTINGS>;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export function declarationOf(name: SettingName): Declaration {
  return SETTINGS[name];
}
