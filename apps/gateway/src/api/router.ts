import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { requireUnconfined } from '@aibridge/identity';
import { logChange, type Queryable, rollUp } from '@aibridge/store';
import { type Response, Router } from 'express';
import { alertEndpoints } from './alerts.ts';
import { allowedModelEndpoints } from './allowed-models.ts';
import { budgetEndpoints } from './budgets.ts';
import { type ApiContext, identifyCaller } from './caller.ts';
import type { Call, Download, Endpoint } from './endpoint.ts';
import { formerQueueEndpoints } from './former-queues.ts';
import { groupEndpoints } from './groups.ts';
import { interceptionEndpoints } from './interceptions.ts';
import { keyEndpoints } from './keys.ts';
import { mcpEndpoints } from './mcp.ts';
import { mcpDefinitionEndpoints } from './mcp-definitions.ts';
import { modelProfileEndpoints } from './model-profile.ts';
import { describeApi } from './openapi.ts';
import { priceEndpoints } from './prices.ts';
import { readInput } from './read-input.ts';
import { readEndpoints } from './reads.ts';
import { refusalEndpoints } from './refusals.ts';
import { reportEndpoints } from './reports.ts';
import { systemEndpoints } from './system.ts';
import { usageEndpoints } from './usage.ts';
import { userEndpoints } from './users.ts';

const ENDPOINTS = [
  ...userEndpoints,
  ...groupEndpoints,
  ...keyEndpoints,
  ...interceptionEndpoints,
  ...reportEndpoints,
  ...readEndpoints,
  ...usageEndpoints,
  ...refusalEndpoints,
  ...mcpEndpoints,
  ...mcpDefinitionEndpoints,
  ...budgetEndpoints,
  ...allowedModelEndpoints,
  ...modelProfileEndpoints,
  ...priceEndpoints,
  ...systemEndpoints,
  ...formerQueueEndpoints,
  ...alertEndpoints,
];

export function apiRouter(context: ApiContext): Router {
  const router = Router();
  router.get('/openapi.json', (_request, response) => response.json(describeApi(ENDPOINTS, context.basePath)));
  return router.use(endpointRouter(ENDPOINTS, context));
}

/** Gives each endpoint its caller, its access check and its input. */
export function endpointRouter(endpoints: readonly Endpoint[], context: ApiContext): Router {
  const router = Router();

  // Reports that are asked for at the same moment share one roll-up.
  let rolling: Promise<unknown> | undefined;
  const catchUp = (): Promise<unknown> => {
    rolling ??= rollUp(context.database).finally(() => {
      rolling = undefined;
    });
    return rolling;
  };

  for (const endpoint of endpoints) {
    const path = endpoint.takesSlashes ? endpoint.path.replace(/:(\w+)$/, '*$1') : endpoint.path;
    router[endpoint.method](path, async (request, response) => {
      const caller = await identifyCaller(request, context);
      if (endpoint.access !== 'self') requireUnconfined(caller, endpoint.access);
      const input = await readInput(endpoint, request, response);
      if (endpoint.readsRollUps) await catchUp();
      const call = {
        ...context,
        caller,
        input,
        action: endpoint.id,
        method: endpoint.method,
        setHeader: response.setHeader.bind(response),
      };
      const result = endpoint.method === 'get' ? await endpoint.handle(call) : await change(endpoint, context, call);
      response.set('cache-control', 'no-store');
      if (endpoint.downloads) await download(result as Download, response, context);
      else response.status(endpoint.output && result !== undefined ? (endpoint.creates ? 201 : 200) : 204).json(result);
    });
  }
  return router;
}

/** Makes a change and logs it, both or neither, and then makes it count on this replica at once. */
async function change(endpoint: Endpoint, context: ApiContext, call: Call<unknown>): Promise<unknown> {
  const { caller, input } = call;
  async function work(database: Queryable): Promise<unknown> {
    const result = await endpoint.handle({ ...call, database });
    const made = endpoint.creates && (result as { id?: string }).id;
    const details = { ...(input as object), ...(made && { id: made }), ...endpoint.alsoLogged?.(result) };
    await logChange(database, { id: caller.userId, username: caller.username }, endpoint.id, details);
    return result;
  }
  const result = await (endpoint.standsAlone ? work(context.database) : context.database.transaction(work));
  context.logger.info({ by: caller.username, action: endpoint.id, details: input }, 'changed');
  await context.keys.refresh();
  await context.pricing.refresh();
  await context.tooling?.definitions.refresh();
  return result;
}

/** A failure cuts the connection, so that part of a file never looks like the whole. */
async function download(
  { type, filename, chunks }: Download,
  response: Response,
  { logger }: ApiContext,
): Promise<void> {
  response.attachment(filename).type(`${type}; charset=utf-8`);
  await pipeline(Readable.from(chunks, { highWaterMark: 1 }), response).catch((cause: unknown) =>
    logger.warn({ cause }, 'an export was cut short'),
  );
}
