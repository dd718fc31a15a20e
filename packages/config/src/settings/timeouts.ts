import type { Topic } from '../declaration.ts';
import * as types from '../value-types/index.ts';

export const TIMEOUTS = {
  title: 'Timeouts and shutdown',
  settings: {
    upstreamTimeout: {
      type: types.timer,
      default: '30m',
      description: 'How long a provider may stay silent, or a client leave its stream unread. 0 waits for ever.',
    },
    keepAliveInterval: {
      type: types.timer,
      default: '15s',
      description:
        'A stream that is silent for this long gets a keep-alive, so that nothing on the way closes it. 0 sends none.',
    },
    shutdownDelay: {
      type: types.timer,
      default: '0',
      description:
        'How long new requests are still taken after SIGTERM, while /readyz fails, so that a load balancer can notice.',
    },
    shutdownGrace: {
      type: types.timer,
      default: '5m',
      description: 'How long running requests get to finish, after that delay.',
    },
  },
} as const satisfies Topic;
