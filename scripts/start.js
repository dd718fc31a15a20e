// `npm start` is `aibridge server`; `npm start -- demo` and the like run any other command.
import { readFileSync } from 'node:fs';

await import('./build.js');

const [first] = process.argv.slice(2);
if (first === undefined || first.startsWith('-')) process.argv.splice(2, 0, 'server');

/** The process id of npm. Debian's shell stays between it and its script. */
function launcher() {
  try {
    const [, beyondShell] = /^\d+ \(sh\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, 'utf8'));
    return Number(beyondShell);
  } catch {
    return process.ppid;
  }
}

// npm cannot pass on a SIGKILL. Without this the server would stay behind it and keep the port.
const startedBy = launcher();
const watch = setInterval(() => {
  if (launcher() === startedBy) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 200).unref();

await import('../apps/cli/bin/aibridge.js');
