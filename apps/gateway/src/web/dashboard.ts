import express, { Router } from 'express';

const HEADERS = {
  'cache-control': 'no-cache',
  'referrer-policy': 'no-referrer',
  'content-security-policy':
    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'",
};

/** The built pages in `folder`. The browser does the routing, so every path but an asset's gets the one page. */
export function dashboardRoutes(folder: string): Router {
  return Router()
    .get('/', (_request, response) => response.redirect('/dashboard/'))
    .use('/dashboard/assets', express.static(`${folder}/assets`, { immutable: true, maxAge: '1y' }))
    .get(/^\/dashboard(?!\/assets\/)(\/|$)/, (_request, response) =>
      response.set(HEADERS).sendFile('index.html', { root: folder, cacheControl: false }),
    );
}
