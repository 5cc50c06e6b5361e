import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { onTestFinished } from 'vitest';

/** A loopback server that records each request. `answer` gets the request and may leave the response open. */
export async function server(answer, tls = undefined) {
  const requests = [];
  const reporter = (tls ? https : http).createServer(tls ?? {}, async (incoming, response) => {
    let body = '';
    for await (const chunk of incoming.setEncoding('utf8')) body += chunk;
    const request = { url: incoming.url, headers: incoming.headers, body, json: body && JSON.parse(body) };
    requests.push(request);
    const send = (status, content, headers = {}) =>
      response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(typeof content === 'string' ? content : JSON.stringify(content));
    answer(request, send, response);
  });
  await new Promise((resolve) => reporter.listen(0, '127.0.0.1', resolve));
  const close = () => {
    reporter.closeAllConnections();
    return new Promise((resolve) => reporter.close(resolve));
  };
  onTestFinished(close);
  return { requests, close, reporter, host: `127.0.0.1:${reporter.address().port}` };
}

/** A loopback proxy that forwards and tunnels to one test server, whatever it is asked for. */
export async function proxyTo(target) {
  const address = { host: '127.0.0.1', port: target.reporter.address().port };
  const proxy = await server(({ url, headers, body }, _, response) => {
    http
      .request({ ...address, method: 'POST', path: new URL(url).pathname, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      )
      .on('error', () => response.destroy())
      .end(body);
  });
  proxy.reporter.on('connect', ({ url, headers }, socket) => {
    proxy.requests.push({ url, headers });
    const onward = net.connect(address).on('error', () => socket.destroy());
    socket.on('error', () => onward.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(onward).pipe(socket);
  });
  return proxy;
}

const LOCAL_MODEL = { name: 'small:latest', digest: 'one', capabilities: ['completion'] };

/**
 * Stands in for Ollama. `reply` is the model's text, an object to send as JSON, or a function that answers by itself.
 * Its `env` turns the model test off.
 */
export async function ollamaServer(reply, models = [LOCAL_MODEL]) {
  const stub = await server((request, send, response) => {
    if (request.url === '/api/tags') return send(200, { models: stub.models });
    if (request.url === '/api/ps') return send(200, { models: stub.loaded });
    if (request.url === '/api/show')
      return send(200, { capabilities: [request.json.model.startsWith('embed') ? 'embedding' : 'completion'] });
    const content = typeof stub.reply === 'function' ? stub.reply(request, send, response) : stub.reply;
    if (content === undefined || response.headersSent) return;
    const text = typeof content === 'string' ? content : JSON.stringify(content);
    const chunks = [
      { message: { content: text.slice(0, 9) } },
      { message: { content: text.slice(9) } },
      { done: true, done_reason: 'stop' },
    ];
    send(200, chunks.map((chunk) => `${JSON.stringify(chunk)}\n`).join(''));
  });
  return Object.assign(stub, {
    reply,
    models,
    loaded: [],
    env: { OLLAMA_HOST: stub.host, COACH_TEST_MODEL: '0' },
    chats: () => stub.requests.filter(({ url }) => url === '/api/chat'),
  });
}
