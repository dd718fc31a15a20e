import type { Response } from 'express';

const STYLE = `
  :root { color-scheme: light dark; font: 17px/1.5 system-ui, sans-serif }
  body { max-width: 30rem; margin: 18vh auto 0; padding: 0 1.25rem; overflow-wrap: anywhere }
  small { color: GrayText; letter-spacing: .04em }
  h1 { font-size: 1.5rem; margin: .25rem 0 .75rem }
  a { display: inline-block; margin-top: .5rem; padding: .55rem 1.25rem; border-radius: .4rem;
      background: #1d4ed8; color: #fff; text-decoration: none }`;

const HEADERS = {
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
};

const escaped = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** A page of a few words, for a browser that is on its way to or from another site. */
export function sendPage(
  response: Response,
  title: string,
  paragraphs: string[],
  link?: { href: string; text: string },
): void {
  response.set(HEADERS).send(`<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>${escaped(title)}</title><style>${STYLE}</style>
<main><small>aibridge</small><h1>${escaped(title)}</h1>${paragraphs.map((text) => `<p>${escaped(text)}</p>`).join('')}
${link ? `<a href="${escaped(link.href)}">${escaped(link.text)}</a>` : ''}</main></html>`);
}
