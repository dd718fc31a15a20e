// Writes the tables of docs/settings.md from the settings' declarations. With --check, fails if it is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import {
  fileKeyOf,
  MCP_RULE_SETTINGS,
  MCP_SERVER_SETTINGS,
  MODEL_ROUTE_SETTINGS,
  PRICE_SETTINGS,
  PROFILE_SETTINGS,
  PROFILES,
  PROVIDER_SETTINGS,
  TARGET_SETTINGS,
} from '../packages/config/dist/index.js';
import { TOPICS } from '../packages/config/dist/settings/index.js';

const PAGE = new URL('../docs/settings.md', import.meta.url);
const MARKER = '<!-- The tables are written by "npm run docs". -->';
const SECTIONS = [
  ...TOPICS,
  { title: 'Each provider', settings: { ...PROVIDER_SETTINGS, profiles: PROFILES } },
  { title: 'Each profile of a model', settings: PROFILE_SETTINGS },
  { title: 'Each model route', settings: MODEL_ROUTE_SETTINGS },
  { title: 'Each target of a route', settings: TARGET_SETTINGS },
  { title: 'Each MCP server', settings: MCP_SERVER_SETTINGS },
  { title: 'Each rule of an MCP server', settings: MCP_RULE_SETTINGS },
  { title: 'Each price', settings: PRICE_SETTINGS },
];

function tableOf(declarations) {
  const rows = Object.entries(declarations).map(
    ([name, { description, secret, unset, fallbackVariable, default: value }]) => {
      const fallback = value ? `\`${value}\`` : fallbackVariable ? `\`$${fallbackVariable}\`` : (unset ?? '');
      const meaning = description.replaceAll('"', '`').replace(/bmcp_\S+>/, '`$&`');
      return `| \`${fileKeyOf(name)}\`${secret ? ' (secret)' : ''} | ${fallback} | ${meaning} |`;
    },
  );
  return ['| Setting | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
}

const current = readFileSync(PAGE, 'utf8');
const [introduction] = current.split(MARKER);
const sections = SECTIONS.map(({ title, settings }) => `## ${title}\n\n${tableOf(settings)}\n`);
const page = `${introduction}${MARKER}\n\n${sections.join('\n')}`;
if (!process.argv.includes('--check')) {
  writeFileSync(PAGE, page);
} else if (page !== current) {
  console.error('docs/settings.md is out of date. Run "npm run docs".');
  process.exitCode = 1;
}
