import { BridgeError } from '@aibridge/bridge';
import type { Logger } from '@aibridge/telemetry';
import { type ErrorRequestHandler, type Response, Router } from 'express';
import { type ConnectFlow, LINK_LIFE_MS } from './connect-flow.ts';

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

function sendPage(response: Response, title: string, paragraphs: string[], continueTo?: string): void {
  response.set(HEADERS).send(`<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>${escaped(title)}</title><style>${STYLE}</style>
<main><small>aibridge</small><h1>${escaped(title)}</h1>${paragraphs.map((text) => `<p>${escaped(text)}</p>`).join('')}
${continueTo ? `<a href="${escaped(continueTo)}">Continue to sign in</a>` : ''}</main></html>`);
}

/**
 * The browser's side of connecting an MCP server. Whoever signs in gives their account to the link's gateway user, so
 * the first page names that user, and a cookie makes sure that the browser which signs in has seen it.
 */
export function connectPages(flow: ConnectFlow, isHttps: boolean, logger: Logger): Router {
  const router = Router();
  const cookieName = (serverId: string): string => `aibridge_connect_${serverId}`;

  router.get('/connect/:state', async (request, response) => {
    const { username, serverId, authorizationUrl, browserProof } = await flow.open(request.params.state);
    response.cookie(cookieName(serverId), browserProof, {
      httpOnly: true,
      sameSite: 'lax',
      secure: isHttps,
      maxAge: LINK_LIFE_MS,
    });
    const paragraphs = [
      `The agents of the gateway user ${username} will be able to use ${serverId} as you.`,
      `If you are not ${username}, or did not ask for this link, close this page.`,
    ];
    sendPage(response, `Connect ${serverId}`, paragraphs, authorizationUrl);
  });

  router.get('/callback/:serverId', async (request, response) => {
    const { serverId } = request.params;
    const parameter = (name: string): string => (typeof request.query[name] === 'string' ? request.query[name] : '');
    const cookies = (request.headers.cookie ?? '').split(/; */);
    if (!cookies.includes(`${cookieName(serverId)}=${flow.browserProof(parameter('state'))}`)) {
      throw new BridgeError(
        400,
        'invalid_request',
        'This sign-in did not start in this browser. Open your link to connect again.',
      );
    }
    if (!parameter('code')) {
      const reason = parameter('error_description') || parameter('error') || 'no code came back';
      throw new BridgeError(400, 'invalid_request', `The sign-in was not completed: ${reason.slice(0, 300)}`);
    }
    const username = await flow.complete(serverId, parameter('state'), parameter('code'));
    logger.info({ user: username, mcp_server: serverId }, 'connected an MCP server');
    response.clearCookie(cookieName(serverId));
    sendPage(response, `${serverId} is connected`, [
      `The agents of ${username} get its tools from their next request on. You can close this page.`,
    ]);
  });

  const sendError: ErrorRequestHandler = (error: unknown, _request, response, next) =>
    error instanceof BridgeError
      ? sendPage(response.status(error.status), 'Not connected', [error.message])
      : next(error);
  return router.use(sendError);
}
