import { BridgeError } from '@aibridge/bridge';
import type { Logger } from '@aibridge/telemetry';
import type { ConnectFlow, OpenedLink } from '@aibridge/tooling';
import { type ErrorRequestHandler, type Response, Router } from 'express';
import { sendPage } from './plain-page.ts';

/**
 * The browser's side of connecting an MCP server. Whoever signs in gives their account to the link's gateway user, so
 * the first page names that user, and a cookie makes sure that the browser which signs in has seen it.
 */
export function connectPages(flow: ConnectFlow, isHttps: boolean, basePath: string, logger: Logger): Router {
  const router = Router();
  const cookieName = (serverId: string): string => `aibridge_connect_${serverId}`;
  const markBrowser = (response: Response, { serverId, browserProof }: OpenedLink): Response =>
    response.cookie(cookieName(serverId), browserProof, {
      httpOnly: true,
      sameSite: 'lax',
      secure: isHttps,
      maxAge: flow.linkLifeMs,
    });

  router.get('/client/:serverId', (request, response, next) => {
    const document = flow.clientDocument(request.params.serverId);
    if (document) response.set('cache-control', 'public, max-age=300').json(document);
    else next();
  });

  router.get('/connect/:state', async (request, response) => {
    const link = await flow.open(request.params.state);
    const { username, serverId, authorizationUrl, scope } = link;
    markBrowser(response, link);
    const paragraphs = [
      `The agents of the gateway user ${username} will be able to use ${serverId} as you.`,
      `If you are not ${username}, or did not ask for this link, close this page.`,
      `You sign in at ${new URL(authorizationUrl).host}${scope ? `, and are asked to allow: ${scope}` : ''}.`,
    ];
    sendPage(response, `Connect ${serverId}`, paragraphs, { href: authorizationUrl, text: 'Continue to sign in' });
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
    const { username, again } = await flow.complete(serverId, parameter('state'), {
      code: parameter('code'),
      // One that is empty or given twice is wrong, and not absent.
      iss: 'iss' in request.query ? parameter('iss') : undefined,
      error: parameter('error'),
      error_description: parameter('error_description'),
    });
    if (again) {
      logger.warn({ mcp_server: serverId }, 'an authorization server refuses the resource; set resource to none');
      return markBrowser(response, again).redirect(303, again.authorizationUrl);
    }
    logger.info({ user: username, mcp_server: serverId }, 'connected an MCP server');
    response.clearCookie(cookieName(serverId));
    sendPage(
      response,
      `${serverId} is connected`,
      [`The agents of ${username} get its tools from their next request on. You can close this page.`],
      { href: `${basePath}dashboard/access`, text: 'Open the dashboard' },
    );
  });

  const sendError: ErrorRequestHandler = (error: unknown, _request, response, next) =>
    error instanceof BridgeError
      ? sendPage(response.status(error.status), 'Not connected', [error.message])
      : next(error);
  return router.use(sendError);
}
