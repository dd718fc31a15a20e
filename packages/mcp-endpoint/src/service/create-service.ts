import {
  INTERNAL_ERROR,
  INVALID_PARAMS,
  itemForm,
  LISTS,
  type ListName,
  METHOD_NOT_FOUND,
  RpcError,
} from '@aibridge/mcp';
import { asArray, asObject, asText, type JsonObject } from '@aibridge/protocols';
import { describeError } from '@aibridge/telemetry';
import type { Call, Service } from '../service.ts';
import { complete } from './completion.ts';
import { describe } from './describe.ts';
import { denialError, isForClient, SHOWN_LENGTH, send } from './forward.ts';
import { getPrompt, listPrompts } from './prompts.ts';
import { recheck } from './recheck.ts';
import { mergeResources } from './resource-map.ts';
import { readResource } from './resources.ts';
import { isOwner, LONG_WAIT_MS, Scope, type ServiceOptions } from './scope.ts';
import { ServerNews } from './server-news.ts';
import { callTool, listTools } from './tools.ts';
import { Watch } from './watch.ts';

const CALLS = new Map<string, (scope: Scope, call: Call) => Promise<JsonObject>>([
  ['tools/call', callTool],
  ['prompts/get', getPrompt],
  ['resources/read', readResource],
  ['completion/complete', complete],
]);

const LIST_NAMES = new Map(Object.entries(LISTS).map(([name, { method }]) => [method as string, name as ListName]));

export function createService(options: ServiceOptions): Service {
  const news = new ServerNews(options.tooling.catalogue, options.logger);
  return {
    async describe(visit) {
      const scope = new Scope(options, visit);
      scope.checkRoute();
      return describe(scope);
    },
    async answer(call) {
      const scope = new Scope(options, call);
      const [run, list] = [CALLS.get(call.method), LIST_NAMES.get(call.method)];
      try {
        if (run) return await run(scope, call);
        if (list) return await answerList(scope, call, list);
      } catch (error) {
        throw isForClient(error) ? error : new RpcError(INTERNAL_ERROR, describeError(error));
      }
      throw new RpcError(METHOD_NOT_FOUND, `The gateway does not serve ${call.method.slice(0, SHOWN_LENGTH)}.`);
    },
    recheck: async (call) => recheck(new Scope(options, call), call),
    watch: (visit, interests, watcher, signal) => new Watch(options, news, interests, watcher).run(visit, signal),
  };
}

async function answerList(scope: Scope, call: Call, list: ListName): Promise<JsonObject> {
  scope.checkRoute();
  const { cursor } = call.params;
  if (scope.only && list !== 'tools') {
    const way = await scope.reach(scope.only);
    if (!isOwner(way)) throw denialError(way);
    const signal = AbortSignal.any([call.asker.signal, AbortSignal.timeout(LONG_WAIT_MS)]);
    const { ttlMs: _ttl, cacheScope: _scope, ...page } = await send(scope, way, call.method, { cursor }, { signal });
    const items = asArray(page[list]).flatMap((item) => {
      const key = asText(asObject(item)[LISTS[list].key]);
      return key ? itemForm(list, key, asObject(item)) : [];
    });
    return { ...page, [list]: items };
  }
  if (cursor) throw new RpcError(INVALID_PARAMS, 'This list comes in one page, and has no such cursor.');
  if (list === 'tools') return listTools(scope, call);
  if (list === 'prompts') return { prompts: await listPrompts(scope) };
  return { [list]: mergeResources(await scope.lists(list), LISTS[list].key) };
}
