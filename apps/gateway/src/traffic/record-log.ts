import type { Recorder } from '@aibridge/bridge';

/** Also writes each record that was accepted as a line of JSON, for a SIEM. Standard output has nothing else in a cluster. */
export function withRecordLog(recorder: Recorder, output: NodeJS.WritableStream): Recorder {
  return {
    async record(records, timing) {
      await recorder.record(records, timing);
      output.write(records.map((record) => `${JSON.stringify({ type: 'aibridge_record', ...record })}\n`).join(''));
    },
  };
}
