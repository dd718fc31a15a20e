import { randomUUID } from 'node:crypto';
import { digestKey, newKeySecret } from '@aibridge/identity';
import { createKey, createUser } from '@aibridge/store';

/** A member with a key, made with no gateway. */
export async function newUser(database, { groups = [], expiresAt = null } = {}) {
  const user = await createUser(database, { username: randomUUID(), role: 'member', groups });
  const key = newKeySecret();
  const { id: keyId } = await createKey(database, { ...digestKey(key), userId: user.id, name: '', expiresAt });
  return { ...user, key, keyId };
}
