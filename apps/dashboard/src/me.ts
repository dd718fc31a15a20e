import type { Me } from '@aibridge/api';
import { createContext, use } from 'react';

export const MeContext = createContext<Me | undefined>(undefined);

/** The signed-in user. What is hidden by role here is also refused by the API. */
export function useMe(): Me & { seesAll: boolean; isAdmin: boolean } {
  const me = use(MeContext) as Me;
  return { ...me, seesAll: me.role !== 'member', isAdmin: me.role === 'admin' };
}
