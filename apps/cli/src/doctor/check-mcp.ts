import type { Network } from '@aibridge/bridge';
import type { McpServerSettings } from '@aibridge/config';
import { listOnce, OAuthClient } from '@aibridge/mcp';
import { describeError } from '@aibridge/telemetry';
import { type Finding, failure } from './finding.ts';

export async function checkMcpServer(server: McpServerSettings, network: Network): Promise<Finding[]> {
  const subject = `MCP server ${server.id}`;
  const dispatcher = network.dispatcher();
  try {
    if (server.clientId) {
      const url = await new OAuthClient(server, dispatcher).signInAddress();
      return [
        {
          subject,
          status: 'ok',
          detail: `users sign in at ${new URL(url).origin}; its tools can be listed only as one of them`,
        },
      ];
    }
    const { facts, tools, skipped } = await listOnce(server, dispatcher);
    const speaks = `it speaks revision ${facts.revision}`;
    const advice = 'Check its allow and deny patterns.';
    return [
      tools.length > 0
        ? { subject, status: 'ok', detail: `tools on offer: ${tools.length}; ${speaks}` }
        : { subject, status: 'warning', detail: `it offers no tools; ${speaks}`, advice },
      ...skipped.map(
        ({ name, reason }): Finding => ({
          subject,
          status: 'warning',
          detail: `the tool ${name} is left out, because ${reason}`,
        }),
      ),
    ];
  } catch (error) {
    const finding = failure(subject, describeError(error));
    const isUndiscovered = server.clientId && !/ECONN|ENOTFOUND|cert/i.test(finding.detail);
    return [
      isUndiscovered
        ? { ...finding, advice: 'If it publishes no OAuth metadata, set its auth_url and token_url.' }
        : finding,
    ];
  } finally {
    await dispatcher.destroy();
  }
}
