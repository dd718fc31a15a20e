import {
  deleteMcpMessage,
  listMcpMessages,
  markMcpMessageReceived,
  postMcpMessage,
  type Queryable,
  readMcpMessage,
} from '@aibridge/store';
import { type Board, LIFE_MS } from './board.ts';

export function postgresBoard(database: Queryable): Board {
  return {
    post: (id, sealed) => postMcpMessage(database, id, sealed, LIFE_MS),
    list: () => listMcpMessages(database),
    read: (id) => readMcpMessage(database, id),
    markReceived: (id) => markMcpMessageReceived(database, id),
    remove: (id) => deleteMcpMessage(database, id),
  };
}
