// Checks that each link in the manual leads to a file, and to a heading of it. Code that moves then fails the lint step.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.resolve(process.argv[2] ?? path.join(import.meta.dirname, '..'));
const pages = ['.', 'docs', 'fixtures']
  .map((folder) => path.join(root, folder))
  .filter(existsSync)
  .flatMap((folder) => readdirSync(folder).map((name) => path.join(folder, name)))
  .filter((file) => file.endsWith('.md'));

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^ *```.*?^ *```/gms, '');
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const problems = pages.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
    const target = file ? path.resolve(path.dirname(page), file) : page;
    const isFound = existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
    return isFound ? [] : `${path.relative(root, page)}: ${link.slice(1)} leads nowhere`;
  }),
);

console.log(problems.join('\n') || `The links of ${pages.length} pages hold.`);
process.exitCode = problems.length > 0 ? 1 : 0;
