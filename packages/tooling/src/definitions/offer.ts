import { hash } from 'node:crypto';
import type { McpServerSettings } from '@aibridge/config';
import type { ToolList } from '@aibridge/mcp';
import type { StoredDefinition } from '@aibridge/store';
import { cut, visible } from './visible.ts';

const MAX_NAME_LENGTH = 200;

/** What a server offered at one moment, to everyone or to one user. */
export interface Offer {
  server: McpServerSettings;
  userId: string | undefined;
  /** In the order of their digests. */
  definitions: StoredDefinition[];
}

/** Of one length, and storable, whatever the name. */
export const subjectOf = (name: string): string => hash('sha256', JSON.stringify(name), 'base64url');

export function offerOf(server: McpServerSettings, list: ToolList, userId: string | undefined): Offer {
  const conditional = new Set(list.tools.flatMap(({ onlyFor, digest }) => (onlyFor ? digest : [])));
  const definitions = [...list.tools, ...(list.instructions ? [list.instructions] : [])].map(
    ({ name, digest, definition }) => ({
      digest,
      subject: subjectOf(name),
      tool: name ? cut(visible(name), MAX_NAME_LENGTH) : null,
      definition: JSON.stringify(definition),
      conditional: conditional.has(digest),
    }),
  );
  return { server, userId, definitions: definitions.sort(byDigest) };
}

export const byDigest = (a: StoredDefinition, b: StoredDefinition): number => (a.digest < b.digest ? -1 : 1);

export const sizeOf = (definitions: readonly StoredDefinition[]): number =>
  definitions.reduce((sum, { definition }) => sum + Buffer.byteLength(definition), 0);
