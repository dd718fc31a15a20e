import type { UsageDimension, UsageRow } from './usage.ts';

/** Names a row's place in a dimension, for people. A name that several users among `rows` have had gets their id. */
export function namerOf(rows: readonly UsageRow[]): (row: UsageRow, dimension: UsageDimension) => string {
  const idOfName = new Map(rows.map(({ user, user_id }) => [user, user_id]));
  const shared = new Set(rows.filter(({ user, user_id }) => idOfName.get(user) !== user_id).map(({ user }) => user));
  return (row, dimension) => {
    if (dimension === 'user' && shared.has(row.user)) return `${row.user} (${row.user_id})`;
    if (dimension === 'provider_key' && row.provider_key !== row.provider_key_id)
      return `${row.provider_key} (${row.provider_key_id})`;
    if (dimension === 'credential_kind' && row.credential_kind === null) return 'unknown';
    if (dimension === 'model' && row.model === '') return '(no model)';
    return row[dimension] ?? '';
  };
}
