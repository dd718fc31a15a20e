// A bundle hides whose code it holds, so it has to say so: to people for the licences, and to scanners for advisories.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LEGAL_FILE = /^(licen[cs]e|notice|copying)/i;

/** The packages from npm to which these files belong, by name. */
export function packagesOf(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const byId = new Map([...folders].map(readPackage).map((one) => [`${one.name} ${one.version}`, one]));
  return [...byId.keys()].sort().map((id) => byId.get(id));
}

function readPackage(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  if (typeof license !== 'string') throw new Error(`${name} ${version} names no licence, so it cannot be bundled.`);
  const names = fs.readdirSync(folder).sort();
  const texts = names.filter((file) => LEGAL_FILE.test(file)).map(read);
  const inReadme = () => /^#* *licen[cs]e\b.*/ims.exec(names.filter((file) => /^readme/i.test(file)).map(read)[0])?.[0];
  const text =
    texts.join('\n\n') ||
    inReadme() ||
    `By ${author?.name ?? author ?? 'its authors'}. It has no licence file; the terms of ${license} stand elsewhere in this one.`;
  return { name, version, license, text };
}

/** `notices` are those that stood in comments of the code. */
export function licencesOf(packages, notices) {
  const sections = packages.map(({ name, version, license, text }) => `${name} ${version} (${license})\n\n${text}\n`);
  return ['aibridge holds code of these packages, each under its own licence.\n', ...sections, notices.join('')].join(
    `\n${'='.repeat(80)}\n`,
  );
}

/** A software bill of materials in the CycloneDX format. */
export function sbomOf(packages, ownVersion) {
  const components = packages.map(({ name, version, license }) => ({
    type: 'library',
    name,
    version,
    purl: `pkg:npm/${name.replace('@', '%40')}@${version}`,
    licenses: [{ expression: license }],
  }));
  const metadata = { component: { type: 'application', name: 'aibridge', version: ownVersion } };
  return `${JSON.stringify({ bomFormat: 'CycloneDX', specVersion: '1.5', version: 1, metadata, components }, null, 2)}\n`;
}
