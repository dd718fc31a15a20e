// The least that a relay can cost on this runtime.
import http from 'node:http';

const agent = new http.Agent({ keepAlive: true });
const server = http.createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
  const { url: path, method, headers } = request;
  const call = http.request({ host: '127.0.0.1', port: process.argv[2], agent, path, method, headers }, (reply) => {
    reply.pipe(response.writeHead(reply.statusCode, reply.headers));
  });
  request.pipe(call.on('error', () => response.destroy()));
});
server.listen(0, '127.0.0.1', () => console.log(`port ${server.address().port}`));
