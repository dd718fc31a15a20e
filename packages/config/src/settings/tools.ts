import type { Topic } from '../declaration.ts';
import * as types from '../value-types/index.ts';

export const TOOLS = {
  title: 'Tools',
  settings: {
    maxRounds: {
      type: types.wholeNumber(1, 1000),
      default: '25',
      description: 'The most upstream calls for one request.',
    },
    toolTimeout: {
      type: types.timer,
      default: '2m',
      description: 'How long one call of an injected tool, or through the MCP endpoint, may take. 0 waits for ever.',
    },
    maxToolResultSize: {
      type: types.byteSize,
      default: '256KB',
      description: "The most text of one tool's result that goes to the model, or to a client of the MCP endpoint.",
    },
    mcpRefreshInterval: {
      type: types.timer,
      default: '5m',
      description: "How old a list of an MCP server's tools may be before it is read again.",
    },
    hiddenRoundsTtl: {
      type: types.duration,
      default: '30d',
      description: 'How long injected calls and their results are kept for later turns. 0 keeps none.',
    },
    clientMcpTools: {
      type: types.oneOf('allow', 'strip', 'refuse'),
      default: 'allow',
      description: 'What to do with MCP tools that clients bring themselves.',
    },
    usageTools: {
      type: types.boolean,
      default: 'false',
      description: "Offer the gateway's own tools, with which a model can look up its caller's usage.",
    },
    coderMcp: {
      type: types.boolean,
      default: 'false',
      description: 'Offer the MCP tools of the deployment at coder_url to callers who come with a Coder token.',
    },
    coderMcpAllowRegex: {
      type: types.pattern,
      unset: 'all',
      description: "Offer only those of Coder's tools in whose own name this is found.",
    },
    coderMcpDenyRegex: {
      type: types.pattern,
      description: "Never offer those of Coder's tools in whose own name this is found. It wins over the other.",
    },
  },
} as const satisfies Topic;
