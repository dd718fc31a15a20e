import { run } from '../../../harness/processes.ts';

/** Runs a command line and gives its output, or fails with all that it printed. */
export async function succeed([command, ...args], env, options) {
  const { code, stdout, stderr } = await run(command, args, env, options);
  if (code !== 0)
    throw new Error(`${command} ${args.join(' ')} ended with ${code}:\n${(stdout + stderr).slice(-4000)}`);
  return stdout;
}
