import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { proxyFor } from '../../../../src/coaching/model/backends/proxy.ts';
import { habit, scratchHome } from '../../../support/home.ts';
import { DESCRIBED, BATCH_REPLY as TEXT } from '../../../support/model.ts';
import { leaked, madeUp, plant } from '../../../support/plant.ts';
import { needing } from '../../../support/programs.ts';
import { proxyTo, server } from '../../../support/servers.ts';

const ASK = ['suggest', '--backend', 'claude'];
const { text: SECRET_LINE, secrets } = plant('mysql -p{PW} shop');

const SSE = { 'content-type': 'text/event-stream' };
const events = (...all) => all.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join('');
const delta = (delta) => ({ type: 'content_block_delta', index: 0, delta });
const OPENING = events(
  { type: 'message_start', message: { content: [] } },
  delta({ type: 'thinking_delta', thinking: '{}' }),
  delta({ type: 'text_delta', text: TEXT.slice(0, 9) }),
  delta({ type: 'text_delta', text: TEXT.slice(9) }),
);
const message = (stop_reason) => (_, send) =>
  send(200, OPENING + events({ type: 'message_delta', delta: { stop_reason } }, { type: 'message_stop' }), SSE);
const plainMessage = (stop_reason) => (_, send) =>
  send(200, {
    type: 'message',
    role: 'assistant',
    stop_reason,
    content: [
      { type: 'thinking', thinking: '{}' },
      { type: 'text', text: TEXT },
    ],
  });
const error = (status, headers) => (_, send) =>
  send(status, { type: 'error', error: { message: 'the server says no' } }, headers);

async function setUp(answer, key = madeUp('A24')) {
  const stub = await server(answer);
  const env = {
    ANTHROPIC_BASE_URL: `http://${stub.host}`,
    ANTHROPIC_LOG: 'debug',
    ...(key && { ANTHROPIC_API_KEY: key }),
  };
  return { stub, key, home: scratchHome({ '.bash_history': habit(6, 'cargo build --release', SECRET_LINE) }, env) };
}

test('the SDK sends all questions in one scrubbed prompt with a schema, and nothing that new models refuse', async () => {
  const { stub, key, home } = await setUp(message('end_turn'));
  home.write('.config/coach/config.json', '{"backend": "ollama", "model": "not-for-claude"}');
  const prompt = await home.ok(...ASK, '--show-prompt');
  expect((await home.json(...ASK)).suggestions[0]).toMatchObject({ description: DESCRIBED.description, uses: 6 });
  await home.ok(...ASK);
  expect(stub.requests).toHaveLength(1);
  const [{ url, headers, json, body }] = stub.requests;
  expect([url, headers.authorization, leaked(secrets, body)]).toEqual(['/v1/messages', `Bearer ${key}`, []]);
  expect(json).toEqual({
    model: 'claude-sonnet-5-5',
    max_tokens: 16_000,
    stream: true,
    messages: [{ role: 'user', content: prompt.slice(0, -1) }],
    output_config: {
      format: {
        type: 'json_schema',
        schema: expect.objectContaining({ required: ['describe', 'review'] }),
      },
    },
  });
});

test.each([
  ['a wrong key', error(401), 'did not accept the API key'],
  ['a key without permission', error(403), 'the server says no'],
  ['a missing model', (_, send) => send(404, { error: { message: 'model: x' } }), 'may have been retired'],
  [
    'a spend limit',
    (_, send) => send(429, { error: { message: 'You have reached your spend limit.' } }, { 'retry-after-ms': '1' }),
    'credit and limits',
  ],
  ['a wrong path', (_, send) => send(404, { error: { message: 'Not Found' } }), 'ANTHROPIC_BASE_URL'],
  ['some other server', (_, send) => send(404, '<h1>Nothing here</h1>'), 'ANTHROPIC_BASE_URL'],
  ['a web page', (_, send) => send(200, '<h1>Welcome</h1>'), 'ANTHROPIC_BASE_URL'],
  [
    'an error in the stream',
    (_, send) => send(200, OPENING + events({ type: 'error', error: { message: 'Overloaded' } }), SSE),
    'Overloaded',
  ],
  ['a rate limit', error(429, { 'retry-after-ms': '1' }), 'rate limiting'],
  ['a rate limit with a long wait', error(429, { 'retry-after': '3600' }), 'rate limiting'],
  ['an overloaded service', error(529, { 'retry-after-ms': '1' }), 'the server says no'],
  ['a refusal', message('refusal'), 'refused'],
  ['a cut reply', message('max_tokens'), 'cut off'],
  ['a full context', message('model_context_window_exceeded'), 'cut off'],
  ['silence', () => {}, 'timed out'],
])('%s gets its own message and no cache', async (name, answer, expected) => {
  const { home } = await setUp(answer);
  const stderr = await home.fails(...ASK, '--timeout', name === 'silence' ? '0.5' : '60');
  expect(stderr).toContain(expected);
  expect(stderr).not.toContain('cargo');
  expect(home.exists('.cache')).toBe(false);
});

test('without a key nothing is sent', async () => {
  const { stub, home } = await setUp(message('end_turn'), '');
  const stderr = await home.fails(...ASK);
  expect(stderr).toContain('ANTHROPIC_API_KEY');
  expect(stderr).not.toContain('Sending');
  expect(stub.requests).toEqual([]);
});

test('one plain message does in place of a stream', async () => {
  const { home } = await setUp(plainMessage('end_turn'));
  expect((await home.json(...ASK)).suggestions[0].description).toBe(DESCRIBED.description);
});

test.each([
  [
    'a broken stream',
    (_, __, response) => response.writeHead(200, SSE).write(OPENING, () => response.destroy()),
    'cut off',
  ],
  ['a connection lost before the reply', (_, __, response) => response.destroy(), 'cannot be reached'],
  ["a gateway's timeout", error(504), 'the server says no'],
  ['a redirect', error(307, { location: '/elsewhere' }), 'ANTHROPIC_BASE_URL'],
])('after %s the prompt is not sent again', async (_, answer, expected) => {
  const { stub, home } = await setUp(answer);
  expect(await home.fails(...ASK)).toContain(expected);
  expect(stub.requests).toHaveLength(1);
});

test("the base URL of the user's profile is named as the destination", async () => {
  const { stub, home } = await setUp(message('end_turn'), '');
  // Should the profile be missed, the request still ends on loopback.
  const proxy = await server((_, send) => send(500, {}));
  Object.assign(home.env, {
    ANTHROPIC_BASE_URL: undefined,
    ANTHROPIC_CONFIG_DIR: home.at('a'),
    HTTPS_PROXY: proxy.host,
  });
  home.write(
    'a/configs/default.json',
    JSON.stringify({ base_url: `http://${stub.host}`, authentication: { type: 'user_oauth' } }),
    0o600,
  );
  home.write('a/credentials/default.json', JSON.stringify({ type: 'oauth_token', access_token: madeUp('A24') }), 0o600);
  expect((await home.coach(...ASK)).stderr).toContain(`Claude at ${stub.host} (`);
  expect(stub.requests).toHaveLength(1);
});

test('a profile that others can write is not reported as a missing key', async () => {
  const { stub, home } = await setUp(message('end_turn'), '');
  home.env.ANTHROPIC_CONFIG_DIR = home.at('a');
  home.write('a/configs/default.json', JSON.stringify({ authentication: { type: 'user_oauth' } }), 0o600);
  const token = JSON.stringify({ type: 'oauth_token', access_token: madeUp('A24') });
  fs.chmodSync(home.write('a/credentials/default.json', token), 0o666);
  expect(await home.fails(...ASK)).toContain('Reading your Anthropic profile');
  expect(stub.requests).toEqual([]);
});

test('a missing model that the user named gets the default as its fix', async () => {
  const { home } = await setUp((_, send) => send(404, { error: { message: 'model: x' } }));
  expect(await home.fails(...ASK, '--model', 'x')).toContain('Leave out --model');
});

test('HTTP_PROXY is used and named without its password, unless NO_PROXY lists the host', async () => {
  const { stub, home } = await setUp(message('end_turn'));
  const proxy = await proxyTo(stub);
  const password = madeUp('A24');
  home.env.HTTP_PROXY = `http://sam:${password}@${proxy.host}`;
  const { status, stderr } = await home.coach(...ASK);
  expect([status, stderr.includes(password)]).toEqual([0, false]);
  expect(stderr).toContain(`Claude at ${stub.host} through the proxy at ${proxy.host}`);
  expect(proxy.requests[0].headers['proxy-authorization']).toBe(`Basic ${btoa(`sam:${password}`)}`);
  home.env.NO_PROXY = 'example.com, 127.0.0.1';
  expect((await home.coach(...ASK, '--refresh')).stderr).not.toContain('proxy');
  expect([proxy.requests.length, stub.requests.length]).toEqual([1, 2]);
});

test('a proxy that is down is named, and not bypassed', async () => {
  const { stub, home } = await setUp(message('end_turn'));
  const proxy = await proxyTo(stub);
  await proxy.close();
  home.env.http_proxy = proxy.host;
  expect(await home.fails(...ASK)).toContain('NO_PROXY');
  expect(stub.requests).toEqual([]);
});

needing('openssl')('HTTPS_PROXY carries the prompt in a tunnel', async () => {
  const { home } = await setUp(message('end_turn'));
  const certify =
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  await home.run('openssl', certify.split(' '));
  const stub = await server(message('end_turn'), { key: home.read('key'), cert: home.read('cert') });
  const proxy = await proxyTo(stub);
  Object.assign(home.env, {
    ANTHROPIC_BASE_URL: `https://${stub.host}`,
    HTTPS_PROXY: `http://${proxy.host}`,
    NODE_EXTRA_CA_CERTS: home.at('cert'),
  });
  expect((await home.json(...ASK)).suggestions[0].description).toBe(DESCRIBED.description);
  expect(proxy.requests.map(({ url }) => url)).toEqual([stub.host]);
});

test.each([
  ['*', false],
  ['example.com', false],
  ['other, .EXAMPLE.com', false],
  ['*.example.com:443', false],
  ['example.com:80', true],
  ['ample.com', true],
])('NO_PROXY=%j leaves api.example.com proxied: %s', (list, proxied) => {
  vi.stubEnv('https_proxy', 'proxy.example:3128').stubEnv('no_proxy', list);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(proxyFor('https://api.example.com') !== undefined).toBe(proxied);
});
