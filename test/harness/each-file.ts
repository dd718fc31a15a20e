import { afterAll } from 'vitest';
import { CLEAN_UP_LIMIT, cleanUpAll } from './clean-up.ts';

afterAll(cleanUpAll, CLEAN_UP_LIMIT);
