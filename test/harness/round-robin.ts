import http from 'node:http';

/** A listener that relays each request to the next of `urls`, with `added` headers. `served` counts each one's requests. */
export function roundRobin(urls, added = {}) {
  const served = urls.map(() => 0);
  let turn = 0;
  function listener(request, response) {
    const at = turn++ % urls.length;
    served[at]++;
    const options = { method: request.method, headers: { ...request.headers, ...added }, agent: false };
    const onward = http.request(`${urls[at]}${request.url}`, options, (answer) => {
      const { connection: _, ...headers } = answer.headers;
      response.writeHead(answer.statusCode, headers).flushHeaders();
      answer.on('error', () => response.destroy()).pipe(response);
    });
    onward.on('error', () => response.destroy());
    response.on('close', () => onward.destroy());
    request.pipe(onward);
  }
  return { listener, served };
}
