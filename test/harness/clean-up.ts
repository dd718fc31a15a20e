// The benchmark uses the harness too, with no test runner.
const vitest = process.env.VITEST ? await import('vitest') : undefined;

/** Only a guard against a hang. Removing a whole installation takes minutes while the disk is busy with others. */
export const CLEAN_UP_LIMIT = 600_000;

const steps = [];
let isShared = !vitest;

export async function cleanUpAll() {
  for (const step of steps.splice(0).reverse()) await step();
}

/** For a file whose tests restart what they share: everything is cleaned up at the end of the file. */
export function shareAcrossTests() {
  isShared = true;
}

/** Runs at the end of the current test, or of the file when it is called from `beforeAll`. */
export function cleanUp(step) {
  if (isShared) return void steps.push(step);
  try {
    vitest.onTestFinished(step, CLEAN_UP_LIMIT);
  } catch {
    steps.push(step);
  }
}
