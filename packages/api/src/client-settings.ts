export const CLIENTS = {
  'claude-code': 'Claude Code',
  codex: 'Codex',
  opencode: 'OpenCode',
  'anthropic-sdk': 'Anthropic SDK',
  'openai-sdk': 'OpenAI SDK',
} as const;
export type ClientName = keyof typeof CLIENTS;

export interface ClientSettings {
  /** Where the text goes. */
  place: string;
  text: string;
}

const inShell = (word: string): string => (/^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** Each reads the gateway key from `AIBRIDGE_TOKEN`, so that no file holds it. `provider` is a name other than the built-in one. */
export function clientSettings(client: ClientName, gatewayUrl: string, provider?: string): ClientSettings {
  const root = gatewayUrl.replace(/\/+$/, '');
  const [anthropic, openai] = [`${root}/${provider ?? 'anthropic'}`, `${root}/${provider ?? 'openai'}/v1`];
  const variables = (url: string, address: string, key: string): ClientSettings => ({
    place: "your shell's profile",
    text: `export ${address}=${inShell(url)}\nexport ${key}="$AIBRIDGE_TOKEN"`,
  });
  const openCodeProvider = (baseURL: string): object => ({ options: { baseURL, apiKey: '{env:AIBRIDGE_TOKEN}' } });
  switch (client) {
    case 'claude-code':
      return variables(anthropic, 'ANTHROPIC_BASE_URL', 'ANTHROPIC_AUTH_TOKEN');
    case 'anthropic-sdk':
      return variables(anthropic, 'ANTHROPIC_BASE_URL', 'ANTHROPIC_API_KEY');
    case 'openai-sdk':
      return variables(openai, 'OPENAI_BASE_URL', 'OPENAI_API_KEY');
    case 'codex':
      return {
        place: '~/.codex/config.toml, with the first line above any [section]',
        text: [
          'model_provider = "aibridge"\n\n[model_providers.aibridge]\nname = "aibridge"',
          `base_url = ${JSON.stringify(openai)}`,
          'env_key = "AIBRIDGE_TOKEN"\nwire_api = "responses"',
        ].join('\n'),
      };
    case 'opencode':
      return {
        place: '~/.config/opencode/opencode.json',
        text: JSON.stringify(
          { provider: { anthropic: openCodeProvider(`${anthropic}/v1`), openai: openCodeProvider(openai) } },
          null,
          2,
        ),
      };
  }
}
