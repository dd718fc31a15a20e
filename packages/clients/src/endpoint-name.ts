/** What a client is told to call the gateway's MCP endpoint. The route of one server is `aibridge-<id>`. */
export const ENDPOINT_NAME = 'aibridge';

/** How the instructions at `/mcp` open. A client that defers tools may show the model no more than their first line. */
export const ENDPOINT_GREETING = "The aibridge gateway's MCP servers";
