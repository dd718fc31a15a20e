import { afterAll } from 'vitest';
import { cleanUpAll } from './clean-up.ts';

afterAll(cleanUpAll, 60_000);
