import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { maskText } from '@aibridge/records';
import * as made from '../../harness/secret-samples.ts';
import { median, printTable } from '../measure.ts';

const SEEDS = 100;
const MEGABYTE = 1_000_000;
const SOURCE = process.env.BENCH_SOURCE ?? path.join(import.meta.dirname, '../../../node_modules/.pnpm');
const WRAPPINGS = Object.values({ ...made.ENCODINGS, ...made.PREFIXES });

/** Real keys: whole, without their end and without their start. */
function privateKeys() {
  const kinds = [
    ['rsa', { modulusLength: 2048 }, 'pkcs1'],
    ['rsa', { modulusLength: 2048 }, 'pkcs8'],
    ['ec', { namedCurve: 'P-256' }, 'sec1'],
    ['ec', { namedCurve: 'P-384' }, 'pkcs8'],
  ];
  return Array.from({ length: SEEDS }, (_, turn) => kinds[turn % kinds.length]).flatMap(([kind, options, type]) => {
    const pem = generateKeyPairSync(kind, options).privateKey.export({ type, format: 'pem' }).trim();
    const lines = pem.split('\n');
    const cuts = [lines, lines.slice(0, -2), lines.slice(2)].map((kept) => kept.join('\n'));
    return [...cuts, btoa(pem)].map((text) => ({ text, secret: text }));
  });
}

function recall() {
  const samplesOf = (shapes) =>
    shapes.flatMap((shape) => Array.from({ length: SEEDS }, (_, seed) => made.sampleOf(shape, seed)));
  const shapes = { ...made.TOKENS, 'named secrets': made.NAMED, 'URLs and commands': made.IN_PLACE };
  const kinds = [
    ...Object.entries(shapes).map(([kind, list]) => [kind, samplesOf(list)]),
    ['private keys', privateKeys()],
  ];
  return kinds.map(([kind, samples]) => {
    const missed = samples.flatMap(({ text, secret }) =>
      WRAPPINGS.filter((wrap) => made.leaks(maskText(wrap(text)), secret)),
    );
    const texts = samples.length * WRAPPINGS.length;
    const share = `${(100 - (100 * missed.length) / texts).toFixed(2)}%`;
    return { kind, texts: texts.toLocaleString('en-US'), missed: String(missed.length), recall: share };
  });
}

function* sourceFiles() {
  for (const entry of fs.readdirSync(SOURCE, { withFileTypes: true, recursive: true })) {
    if (!entry.isFile() || !/\.(?:[cm]?[jt]s|json|md|ya?ml|py|p[lm]|sh|go|h)$/.test(entry.name)) continue;
    const file = path.join(entry.parentPath, entry.name);
    if (fs.statSync(file).size <= MEGABYTE) yield { file, text: fs.readFileSync(file, 'utf8') };
  }
}

/** Published source holds next to no real secrets, so each mask in it is counted. Also gives an even sample of it. */
function hitsInSource() {
  let [files, size, masks, changed, sample] = [0, 0, 0, 0, ''];
  for (const { file, text } of sourceFiles()) {
    const masked = maskText(text);
    if (files++ % 20 === 0) sample += text.slice(0, 10_000);
    size += text.length;
    if (masked === text) continue;
    changed++;
    masks += masked.split('[masked]').length - text.split('[masked]').length;
    if (process.env.BENCH_SHOW_HITS) console.log(file, masked.match(/.{0,60}\[masked\].{0,20}/g));
  }
  const row = { files: files.toLocaleString('en-US'), MB: size / MEGABYTE, 'files changed': changed, masks };
  return { row: { ...row, 'masks in a MB': (masks * MEGABYTE) / size }, sample };
}

function cpuMs(unit, size) {
  const text = Buffer.from(unit.repeat(Math.ceil(size / unit.length)).slice(0, size)).toString();
  const turns = Math.ceil(MEGABYTE / size);
  const once = () => {
    const before = process.cpuUsage();
    for (let turn = 0; turn < turns; turn++) maskText(text);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / turns;
  };
  return median([once(), once(), once()]);
}

/** What masking finds, what it takes by mistake, and what it costs. */
export async function run() {
  printTable(recall());
  const { row, sample } = hitsInSource();
  printTable([row]);
  const costs = made.HOSTILE.map((unit) => ({ unit, cost: cpuMs(unit, MEGABYTE) }));
  const worst = costs.toSorted((one, other) => other.cost - one.cost)[0].unit;
  const texts = {
    source: sample,
    'source in JSON': JSON.stringify(sample),
    prose: fs.readFileSync(new URL('../../../docs/architecture.md', import.meta.url), 'utf8'),
    [`the worst of ${made.HOSTILE.length} hostile texts, ${JSON.stringify(worst.slice(0, 20))}`]: worst,
  };
  const sizes = { '1 KB': 1000, '100 KB': 100_000, '1 MB': MEGABYTE, '4 MB': 4 * MEGABYTE };
  printTable(
    Object.entries(texts).map(([name, unit]) => ({
      'CPU ms': name,
      ...Object.fromEntries(Object.entries(sizes).map(([title, size]) => [title, cpuMs(unit, size)])),
    })),
  );
}
