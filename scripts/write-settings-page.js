// Writes the tables of docs/settings.md from the settings' declaration. With --check, fails if it is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import {
  fileKeyOf,
  MCP_SERVER_SETTINGS,
  PRICE_SETTINGS,
  PROVIDER_SETTINGS,
  SETTINGS,
} from '../packages/config/dist/index.js';

const PAGE = new URL('../docs/settings.md', import.meta.url);
const MARKER = '<!-- The tables are written by "npm run docs". -->';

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
const page = `${introduction}${MARKER}\n\n## General\n\n${tableOf(SETTINGS)}\n\n## Each provider\n\n${tableOf(PROVIDER_SETTINGS)}\n\n## Each MCP server\n\n${tableOf(MCP_SERVER_SETTINGS)}\n\n## Each price\n\n${tableOf(PRICE_SETTINGS)}\n`;
if (!process.argv.includes('--check')) {
  writeFileSync(PAGE, page);
} else if (page !== current) {
  console.error('docs/settings.md is out of date. Run "npm run docs".');
  process.exitCode = 1;
}
