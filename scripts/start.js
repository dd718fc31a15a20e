// `npm start` is `aibridge server`; `npm start -- demo` and the like run any other command.
await import('./build.js');

const [first] = process.argv.slice(2);
if (first === undefined || first.startsWith('-')) process.argv.splice(2, 0, 'server');

// npm cannot pass on a SIGKILL. Without this the server would stay behind it and keep the port.
const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 200).unref();

await import('../apps/cli/bin/aibridge.js');
