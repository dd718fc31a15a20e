import type { InjectedTool } from '@aibridge/bridge';
import { BUILT_IN_SERVER_ID } from '@aibridge/config';
import { endpointName, injectedName } from '@aibridge/mcp';
import { MCP_PROVIDER } from '@aibridge/records';
import {
  budgetView,
  type Database,
  listBudgets,
  listInterceptions,
  listUsage,
  readDatabaseTime,
  rollUp,
} from '@aibridge/store';
import { z } from 'zod';

const DAY_MS = 86_400_000;

/** A tool for one user. No input names a user, so a model cannot ask about anyone else. */
type UserTool = (database: Database, userId: string) => InjectedTool;

function userTool<Input>(
  tool: string,
  description: string,
  schema: z.ZodType<Input>,
  read: (database: Database, userId: string, input: Input) => Promise<unknown>,
): UserTool {
  const { $schema: _, ...inputSchema } = z.toJSONSchema(schema, { io: 'input' });
  const definition = {
    name: injectedName(BUILT_IN_SERVER_ID, tool),
    endpointName: endpointName(BUILT_IN_SERVER_ID, tool, []),
    description,
    inputSchema,
  };
  return (database, userId) => ({
    ...definition,
    origin: { tool, server: BUILT_IN_SERVER_ID, url: null },
    async call(given) {
      const input = schema.safeParse(given);
      if (!input.success) throw new Error(z.prettifyError(input.error));
      const found = await read(database, userId, input.data).catch(() => {
        throw new Error("The gateway's records cannot be read at the moment.");
      });
      return { isError: false, content: [{ type: 'text', text: JSON.stringify(found) }] };
    },
  });
}

const TOOLS = [
  userTool(
    'my_recent_requests',
    "Lists the current user's latest requests to models through this AI gateway, with the model, status, tokens and cost of each.",
    z.strictObject({ limit: z.int().min(1).max(50).default(10).describe('How many requests, newest first.') }),
    async (database, userId, { limit }) =>
      (await listInterceptions(database, { visibleTo: userId, except_provider: MCP_PROVIDER }, limit, 1)).map(
        ({ started_at, client, model, status, token_usages }) => ({
          started_at,
          client,
          model,
          status,
          rounds: token_usages.map(
            ({ input_tokens, output_tokens, cache_read_input_tokens, cache_write_input_tokens, cost_micros }) => ({
              ...{ input_tokens, output_tokens, cache_read_input_tokens, cache_write_input_tokens },
              cost_usd: cost_micros === null ? null : cost_micros / 1e6,
            }),
          ),
        }),
      ),
  ),
  userTool(
    'my_usage',
    "Totals the current user's requests, tokens and cost in US dollars through this AI gateway, by model, and lists their budgets with what is spent and where each comes from. The provider mcp stands for calls of MCP tools, which cost nothing.",
    z.strictObject({ days: z.int().min(1).max(366).default(7).describe('How many UTC days, with today.') }),
    async (database, userId, { days }) => {
      const now = await readDatabaseTime(database);
      const since = new Date(now - (days - 1) * DAY_MS).toISOString().slice(0, 10);
      await rollUp(database);
      const filter = { visibleTo: userId, started_after: new Date(since) };
      return {
        since,
        models: (await listUsage(database, { filter, by: ['provider', 'model'] }, 100)).rows,
        budgets: (await listBudgets(database, userId)).map((budget) => budgetView(budget, now)),
      };
    },
  ),
];

export function usageTools(database: Database, userId: string): InjectedTool[] {
  return TOOLS.map((tool) => tool(database, userId));
}
