// Writes the table of docs/settings.md from the settings' declaration. With --check, fails if it is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { declarationOf, fileKeyOf, SETTING_NAMES } from '../packages/config/dist/index.js';

const PAGE = new URL('../docs/settings.md', import.meta.url);
const MARKER = '<!-- The table is written by "npm run docs". -->';

const rows = SETTING_NAMES.map((name) => {
  const { description, secret, unset, fallbackVariable, default: value } = declarationOf(name);
  const fallback = value ? `\`${value}\`` : fallbackVariable ? `\`$${fallbackVariable}\`` : (unset ?? '');
  return `| \`${fileKeyOf(name)}\`${secret ? ' (secret)' : ''} | ${fallback} | ${description.replaceAll('"', '`')} |`;
});

const current = readFileSync(PAGE, 'utf8');
const [introduction] = current.split(MARKER);
const page = `${introduction}${[MARKER, '', '| Setting | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n')}\n`;
if (!process.argv.includes('--check')) {
  writeFileSync(PAGE, page);
} else if (page !== current) {
  console.error('docs/settings.md is out of date. Run "npm run docs".');
  process.exitCode = 1;
}
