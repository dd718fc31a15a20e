import type { SignInOptions } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import type { Oidc } from '@aibridge/identity';
import { authenticate, presentedKeys, userFor } from '@aibridge/identity';
import { describeError } from '@aibridge/telemetry';
import { type ErrorRequestHandler, Router } from 'express';
import type { ApiContext } from '../api/caller.ts';
import { requireOwnPage } from './browser-session.ts';
import { sendPage } from './plain-page.ts';
import { attemptsOf, saveAttempts } from './sign-in-attempts.ts';

export function signInRoutes(context: ApiContext, oidc: Oidc | undefined, isDemo: boolean): Router {
  const { browsers, keys, tokens, limiter, logger } = context;
  const router = Router();
  router.get('/options', (_request, response) =>
    response.json({
      oidc: oidc !== undefined,
      demo: isDemo,
      mcp: context.tooling?.offer(),
    } satisfies SignInOptions),
  );

  router.post('/key', async (request, response) => {
    requireOwnPage(request);
    const { holder } = await authenticate(request, { keys, limiter }).catch((error: unknown) => {
      const isRefused = error instanceof BridgeError && error.status === 401;
      if (!isRefused || !presentedKeys(request).some((secret) => tokens.kindOf(secret))) throw error;
      const message =
        'A Coder token or a JWT cannot open the dashboard, since the sign-in would outlast it. Use it with the aibridge command, or sign in with a gateway key.';
      throw new BridgeError(401, error.code, message, { headers: error.headers });
    });
    await browsers.open(response, holder.userId, holder.keyId);
    logger.info({ user: holder.username, with: 'key' }, 'signed in');
    response.status(204).end();
  });

  router.post('/sign-out', async (request, response) => {
    requireOwnPage(request);
    await browsers.close(request, response);
    response.status(204).end();
  });

  return oidc ? router.use(oidcRoutes(context, oidc)) : router;
}

function oidcRoutes(context: ApiContext, oidc: Oidc): Router {
  const { browsers, database, accessUrl, basePath, onUnknownGroups, logger } = context;
  const home = `${basePath}dashboard/`;
  const router = Router();
  const callbackUrl = (): string => `${accessUrl()}auth/callback`;

  router.get('/sign-in', async (request, response) => {
    const { url, attempt } = await oidc.start(callbackUrl());
    const next = String(request.query.next ?? '').slice(0, 1000);
    saveAttempts(browsers, response, [{ ...attempt, next }, ...attemptsOf(browsers, request)]);
    response.set('cache-control', 'no-store').redirect(url);
  });

  router.get('/callback', async (request, response) => {
    const attempts = attemptsOf(browsers, request);
    const attempt = attempts.find(({ state }) => state === request.query.state);
    if (!attempt)
      throw new BridgeError(
        400,
        'invalid_request',
        `This sign-in did not start in this browser, or took too long. Start again at ${accessUrl()}.`,
      );
    saveAttempts(
      browsers,
      response,
      attempts.filter((other) => other !== attempt),
    );
    const url = new URL(callbackUrl() + new URL(request.url, 'http://gateway').search);
    const identity = await oidc.finish(url, attempt).catch((error: { error?: string; error_description?: string }) => {
      const reason = error.error_description ?? error.error ?? describeError(error);
      throw error instanceof BridgeError
        ? error
        : new BridgeError(400, 'sign_in_failed', `The sign-in was not completed: ${reason.slice(0, 300)}`);
    });
    const user = await userFor(database, identity, onUnknownGroups, context.tooling?.groupNames('ruled'));
    if (user.disabled) throw new BridgeError(403, 'forbidden', `The user ${user.username} is disabled.`);
    await browsers.open(response, user.id, null);
    logger.info({ user: user.username, with: 'oidc' }, 'signed in');
    response.redirect(attempt.next.startsWith(home) ? attempt.next : home);
  });

  const sendError: ErrorRequestHandler = (error: unknown, _request, response, next) => {
    if (!(error instanceof BridgeError)) return next(error);
    logger.warn({ code: error.code, reason: error.message }, 'a sign-in was refused');
    sendPage(response.status(error.status), 'Not signed in', [error.message], {
      href: home,
      text: 'Back to the dashboard',
    });
  };
  return router.use(sendError);
}
