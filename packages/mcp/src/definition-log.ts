import type { McpServerSettings } from '@aibridge/config';
import type { Definition, ToolList } from './list-tools.ts';
import type { Approval } from './rules.ts';

/** Where the definitions of tools, and servers' instructions, are kept and approved. */
export interface DefinitionLog {
  /** Told of every list that is read, before it is offered. A list of one user's own comes with that user. Never rejects. */
  seen(server: McpServerSettings, list: ToolList, userId: string | undefined): Promise<void>;
  /** From memory, since it is asked for every tool on every request. */
  approvalOf(server: McpServerSettings, definition: Definition): Approval;
}
