import { BridgeError } from '@aibridge/bridge';
import express, { type Request, type Response, Router } from 'express';
import { type ApiContext, identifyCaller } from './caller.ts';
import type { Endpoint } from './endpoint.ts';
import { interceptionEndpoints } from './interceptions.ts';
import { keyEndpoints } from './keys.ts';
import { limitEndpoints } from './limits.ts';
import { mcpEndpoints } from './mcp.ts';
import { queueEndpoints } from './queue.ts';
import { userEndpoints } from './users.ts';

const ENDPOINTS = [
  ...userEndpoints,
  ...keyEndpoints,
  ...interceptionEndpoints,
  ...mcpEndpoints,
  ...limitEndpoints,
  ...queueEndpoints,
];

/** Any content type, because `curl -d` sends a form's. */
const parseJson = express.json({ type: () => true, limit: '100kb' });

export function apiRouter(context: ApiContext): Router {
  const router = Router();
  for (const endpoint of ENDPOINTS) {
    router[endpoint.method](endpoint.path, async (request, response) => {
      const caller = await identifyCaller(request, context);
      const input = await readInput(endpoint, request, response);
      const result = await endpoint.handle({ ...context, caller, input });
      if (endpoint.method !== 'get') {
        context.logger.info(
          { by: caller.username, method: request.method, route: endpoint.path, ...subjectOf(input) },
          'changed',
        );
      }
      response.status(endpoint.status).set('cache-control', 'no-store').json(result);
    });
  }
  return router;
}

function subjectOf(input: unknown): Record<string, unknown> {
  const { username, id, name, usd, period, models, groups } = input as Record<string, unknown>;
  return { username, id, subject: name, usd, period, models, groups };
}

async function readInput({ method, input }: Endpoint, request: Request, response: Response): Promise<unknown> {
  // An empty parameter is unset, as an empty setting is.
  const query = Object.fromEntries(Object.entries(request.query).filter(([, value]) => value !== ''));
  const result = input.safeParse({
    ...(method === 'get' || method === 'delete' ? query : await readBody(request, response)),
    ...request.params,
  });
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '));
  throw new BridgeError(400, 'invalid_request', `${problems.join('; ')}.`);
}

async function readBody(request: Request, response: Response): Promise<object> {
  const error = await new Promise<{ status?: number } | undefined>((done) =>
    parseJson(request, response, done as () => void),
  );
  if (error?.status === 413) throw new BridgeError(413, 'request_too_large', 'The request body is larger than 100 KB.');
  if (error || Array.isArray(request.body))
    throw new BridgeError(400, 'invalid_json', 'The request body must be a JSON object.');
  return request.body ?? {};
}
