/** What a client is told to call the gateway's MCP endpoint. The route of one server is `aibridge-<id>`. */
export const ENDPOINT_NAME = 'aibridge';

/** The first line of the instructions at `/mcp`. A client that defers tools may show the model no more of a server. */
export const ENDPOINT_GREETING = "The tools of the aibridge gateway's MCP servers, named <server>_<tool>.";
