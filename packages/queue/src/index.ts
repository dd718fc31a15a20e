export type { QueueLocation } from './backend.ts';
export { Batcher } from './batcher.ts';
export { withDeadline } from './deadline.ts';
export { DurableRecorder } from './durable-recorder.ts';
export { RecordConsumer } from './record-consumer.ts';
export { exposeQueueStatus, RecordQueue } from './record-queue.ts';
