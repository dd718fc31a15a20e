import { BridgeError } from '@aibridge/bridge';
import type { Oidc } from '@aibridge/identity';
import { PageTooLargeError } from '@aibridge/store';
import express, { type ErrorRequestHandler, type Express, type Router } from 'express';
import type { ApiContext } from '../api/caller.ts';
import { asCoderError } from '../api/coder/errors.ts';
import { coderEndpoints } from '../api/coder/interceptions.ts';
import { apiRouter, endpointRouter } from '../api/router.ts';
import { KEY_NOT_OAUTH } from '../traffic/mcp-route.ts';
import { ROUTE_PREFIXES } from '../traffic/traffic.ts';
import { connectPages } from './connect-pages.ts';
import { dashboardRoutes } from './dashboard.ts';
import { signInRoutes } from './sign-in.ts';

export interface WebOptions {
  isHttps: boolean;
  isDemo: boolean;
  oidc: Oidc | undefined;
  dashboardFolder: string;
}

/** Everything on the HTTP address but traffic and health. */
export function createWebApp(context: ApiContext, { isHttps, isDemo, oidc, dashboardFolder }: WebOptions): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use((_request, response, next) => {
    response.set('x-content-type-options', 'nosniff');
    next();
  });
  app.use('/api/v1', apiRouter(context));
  app.use(ROUTE_PREFIXES, endpointRouter(coderEndpoints, context), sendingErrors(context, asCoderError));
  app.use('/auth', signInRoutes(context, oidc, isDemo));
  app.use(dashboardRoutes(dashboardFolder, context.basePath));
  // The first MCP server can come while the gateway runs.
  let mcpPages: Router | undefined;
  app.use('/mcp', (request, response, next) => {
    mcpPages ??=
      context.tooling && connectPages(context.tooling.connectFlow, isHttps, context.basePath, context.logger);
    return mcpPages ? mcpPages(request, response, next) : next();
  });
  // An MCP client without a key ends up here, trying to register for OAuth, and shows its user this answer.
  app.post('/register', (_request, response) => {
    response.status(404).json({ error: 'invalid_request', error_description: KEY_NOT_OAUTH });
  });
  app.use((request) => {
    const hint = 'Its routes start with /v1, /anthropic, /openai/v1, /mcp or /api/v1.';
    throw new BridgeError(
      404,
      'not_found',
      `The gateway does not serve ${request.method} ${request.path.slice(0, 200)}. ${hint}`,
    );
  });

  return app.use(sendingErrors(context, ({ code, message }) => ({ error: { code, message } })));
}

function sendingErrors(context: ApiContext, bodyOf: (error: BridgeError) => object): ErrorRequestHandler {
  return async (cause: unknown, _request, response, _next) => {
    const error = await explain(cause, context);
    if (error.status >= 500) context.logger.error({ cause }, 'an API request failed');
    response.status(error.status).set(error.headers).json(bodyOf(error));
  };
}

async function explain(error: unknown, { keys }: ApiContext): Promise<BridgeError> {
  if (error instanceof BridgeError) return error;
  if (error instanceof PageTooLargeError) return new BridgeError(400, 'page_too_large', error.message);
  if (error instanceof URIError) return new BridgeError(400, 'invalid_request', 'The path has a bad percent-encoding.');
  const { status = 500 } = error as { status?: number };
  if (status === 412 || status === 416)
    return new BridgeError(status, 'invalid_request', 'The page does not meet the condition or range.');
  // Postgres may have gone since the last poll.
  if (keys.reachable) await keys.refresh();
  return keys.reachable
    ? new BridgeError(500, 'internal_error', 'The gateway failed; its log has the cause.')
    : new BridgeError(503, 'database_unavailable', 'The gateway cannot reach Postgres. Please try again later.');
}
