import { expect, onTestFinished, test, vi } from 'vitest';
import { ollamaServer as configuredServer, serverUrl } from '../../../../src/coaching/model/backends/ollama.ts';
import { CLI, habit, scratchHome } from '../../../support/home.ts';
import { DESCRIBED, describingBuild as GOOD } from '../../../support/model.ts';
import { ollamaServer, proxyTo } from '../../../support/servers.ts';

const ASK = ['suggest', '--backend', 'ollama'];
const homeFor = (stub, history = habit(6, 'cargo build --release')) =>
  scratchHome({ '.bash_history': history }, stub.env);

test.each([
  ['', 'http://127.0.0.1:11434/'],
  ['box', 'http://box:11434/'],
  ['box:80', 'http://box/'],
  ['http://box', 'http://box/'],
  ['0.0.0.0', 'http://127.0.0.1:11434/'],
  [':9000', 'http://127.0.0.1:9000/'],
  ['::', 'http://[::1]:11434/'],
  ['https://box/ollama', 'https://box/ollama'],
])('OLLAMA_HOST=%j means %s', (setting, url) => {
  expect(serverUrl(setting).href).toBe(url);
});

test.each([
  ['ollama.com', 'https://ollama.com/', 'made-up'],
  ['http://ollama.com', 'http://ollama.com/', undefined],
  ['box', 'http://box:11434/', undefined],
])('OLLAMA_HOST=%s means %s, with the key %s', (host, href, apiKey) => {
  vi.stubEnv('OLLAMA_HOST', host).stubEnv('OLLAMA_API_KEY', 'made-up');
  onTestFinished(() => void vi.unstubAllEnvs());
  const found = configuredServer();
  expect([found.url.href, found.apiKey]).toEqual([href, apiKey]);
});

test('a request forbids truncation, and keeps the context of a loaded model', async () => {
  const stub = await ollamaServer(GOOD);
  const home = homeFor(stub);
  await home.ok(...ASK);
  expect(stub.chats()[0].json).toMatchObject({
    stream: true,
    think: false,
    shift: false,
    truncate: false,
    format: { required: ['description', 'name'] },
  });
  stub.loaded = [{ name: 'small:latest', context_length: 8192 }];
  await home.ok(...ASK, '--refresh');
  expect(stub.chats().map(({ json }) => json.options.num_ctx)).toEqual([2048, 2048, 8192, 8192]);
});

test.each([
  [
    'a stream that ends without done',
    (request, send) => send(200, { message: { content: `${JSON.stringify(GOOD(request))}\n\n` } }),
  ],
  ['a server that ignores the format', (request) => `Here:\n\`\`\`json\n${JSON.stringify(GOOD(request))}\n\`\`\``],
])('a whole answer from %s is kept', async (_, reply) => {
  expect((await homeFor(await ollamaServer(reply)).json(...ASK)).suggestions[0].description).toBe(
    DESCRIBED.description,
  );
});

test('the default model is not the one pulled last', async () => {
  const stub = await ollamaServer(GOOD, [
    { name: 'huge:1', size: 4e11 },
    { name: 'tiny:1', size: 1e7 },
    { name: 'fits:1', size: 2e8 },
  ]);
  expect((await homeFor(stub).json(...ASK)).model).toBe('fits:1');
});

test('never picks a cloud or embedding model unasked, and says so when a cloud one is named', async () => {
  const stub = await ollamaServer(GOOD, [
    { name: 'big:cloud' },
    { name: 'far:latest', remote_host: 'https://example.com' },
    { name: 'embed:1' },
    { name: 'old:1' },
  ]);
  const home = homeFor(stub);
  expect((await home.json(...ASK)).model).toBe('old:1');
  expect((await home.coach(...ASK, '--model', 'far')).stderr).toContain('leaves this machine');
  expect(await homeFor(await ollamaServer(GOOD, [{ name: 'big:cloud' }])).fails(...ASK)).toContain('ollama pull');
});

test.each([
  ['a missing model', (_, send) => send(404, { error: 'not found' }), 'ollama pull small:latest'],
  ['a rate limit', (_, send) => send(429, { error: 'slow down' }), 'rate limiting'],
  ['no login', (_, send) => send(401, { error: 'unauthorized' }), 'ollama signin'],
  ['a refused Host', (_, send) => send(403, ''), 'Host: localhost'],
  ['a cloud that is switched off', (_, send) => send(403, { error: 'ollama cloud is disabled' }), 'cloud is disabled'],
  ['an error under HTTP 200', (_, send) => send(200, { error: 'out of memory' }), 'out of memory'],
  [
    'a reply at its length limit',
    (_, send) => send(200, { message: { content: '{"description": "Bui' }, done: true, done_reason: 'length' }),
    'cut off',
  ],
  ['a stream that just stops', (_, send) => send(200, { message: { content: '{"description' } }), 'cut off'],
  ['a refusal', "I'm sorry, I can't help with that.", 'no usable reply'],
  ['too little memory', (_, send) => send(500, { error: 'model requires more system memory' }), 'smaller --model'],
  ['a model that cannot chat', (_, send) => send(400, { error: '"x" does not support chat' }), 'Choose a chat model'],
  ['nonsense', 'Lovely weather.', 'no usable reply'],
  ['silence', () => undefined, '--timeout'],
])('%s gets its own message and leaves the cache as it was', async (name, reply, message) => {
  const stub = await ollamaServer(GOOD);
  const home = homeFor(stub);
  await home.ok(...ASK);
  const cache = () => home.files('.cache').map((file) => home.read(`.cache/${file}`));
  const before = cache();
  stub.reply = reply;
  expect(await home.fails(...ASK, '--refresh', '--timeout', name === 'silence' ? '0.5' : '60')).toContain(message);
  expect(cache()).toEqual(before);
});

test('a server that is not running is an error, not a fallback', async () => {
  const stub = await ollamaServer(GOOD);
  await stub.close();
  const home = homeFor(stub);
  expect(await home.fails(...ASK)).toContain('ollama serve');
  expect(home.exists('.cache')).toBe(false);
});

test('Ctrl-C ends the wait cleanly', async () => {
  const stub = await ollamaServer(() => void running.child.kill('SIGINT'));
  const home = homeFor(stub);
  const running = home.start(process.execPath, [CLI, ...ASK]);
  expect(await running.done).toMatchObject({ status: 130, stdout: '', stderr: expect.stringContaining('Cancelled') });
  expect(home.exists('.cache')).toBe(false);
});

test('analyze asks for safety advice only when the flag says so', async () => {
  const stub = await ollamaServer({ advice: 'Check __WORD_1__ \x1b[2Jfirst.' });
  const home = homeFor(stub, 'ssh web01 "rm -rf /srv"\n');
  home.write('.config/coach/config.json', '{"backend": "ollama", "model": "mine"}');
  await home.ok('analyze');
  expect(stub.requests).toEqual([]);
  expect((await home.json('analyze', '--backend', 'ollama')).safetyAlerts[0].advice).toBe('Check web01 first.');
  expect(stub.chats()[0].json.model).toBe('mine');
  expect(stub.chats()[0].body).not.toContain('web01');
});

test.each([
  ['big:CLOUD', 'leaves this machine'],
  ['big:120b-Cloud', 'leaves this machine'],
  ['library/FAR', 'leaves this machine'],
  ['word-cloud', 'on this machine'],
])('with --model %s the run says "%s"', async (model, words) => {
  const stub = await ollamaServer(GOOD, [{ name: 'far:latest', remote_host: 'https://example.com' }]);
  expect((await homeFor(stub).coach(...ASK, '--model', model)).stderr).toContain(words);
});

test('a prompt for this machine never goes to a proxy', async () => {
  const stub = await ollamaServer(GOOD);
  const proxy = await proxyTo(stub);
  const home = homeFor(stub);
  Object.assign(home.env, { HTTP_PROXY: `http://${proxy.host}`, NODE_USE_ENV_PROXY: '1' });
  await home.ok(...ASK);
  expect(proxy.requests).toEqual([]);
});

test.each([{ name: 'gpt-oss:20b' }, { name: 'mine:latest', details: { family: 'gptoss' } }])(
  '$name, which cannot stop thinking, is asked to think little',
  async (model) => {
    const stub = await ollamaServer(GOOD, [model]);
    await homeFor(stub).ok(...ASK);
    expect(stub.chats().map(({ json }) => json.think)).toEqual(['low', 'low']);
  },
);

test('an empty reply is tried once more, without a format', async () => {
  const stub = await ollamaServer((request) => (request.json.format ? '\n' : GOOD(request)));
  const home = homeFor(stub);
  expect((await home.json(...ASK)).suggestions[0].description).toBe(DESCRIBED.description);
  stub.reply = '';
  expect(await home.fails(...ASK, '--refresh')).toContain('no usable reply');
  expect(stub.chats()).toHaveLength(8);
});
