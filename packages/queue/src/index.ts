export type { QueueLocation, Tags } from './backend.ts';
export { Batcher } from './batcher.ts';
export { DurableRecorder } from './durable-recorder.ts';
export { QueueDirectory } from './queue-directory.ts';
export { RecordConsumer } from './record-consumer.ts';
export type { RecordQueue } from './record-queue.ts';
export { connectRedis, durabilityWarnings, IMPATIENT, type RedisLocation } from './redis.ts';
