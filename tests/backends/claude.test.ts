import { expect, test } from 'vitest';
import { habit, scratchHome } from '../support/home.ts';
import { leaked, madeUp, plant } from '../support/plant.ts';
import { proposal, server } from '../support/servers.ts';

const ASK = ['suggest', '--backend', 'claude'];
const TEXT = JSON.stringify({ suggestions: [proposal('crel', 'cargo build --release')] });
const { text: SECRET_LINE, secrets } = plant('mysql -p{PW} shop');

const message = (stop_reason) => (_, send) =>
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

test('the SDK sends the scrubbed prompt and a schema, and nothing that new models refuse', async () => {
  const { stub, key, home } = await setUp(message('end_turn'));
  home.write('.config/coach/config.json', '{"backend": "ollama", "model": "not-for-claude"}');
  const prompt = await home.ok(...ASK, '--show-prompt');
  expect((await home.json(...ASK)).suggestions[0]).toMatchObject({ name: 'crel', verified: true, uses: 6 });
  const [{ url, headers, json, body }] = stub.requests;
  expect([url, headers.authorization, leaked(secrets, body)]).toEqual(['/v1/messages', `Bearer ${key}`, []]);
  expect(json).toEqual({
    model: 'claude-sonnet-5-5',
    max_tokens: 16_000,
    messages: [{ role: 'user', content: prompt.slice(0, -1) }],
    output_config: { format: { type: 'json_schema', schema: expect.objectContaining({ required: ['suggestions'] }) } },
  });
});

test.each([
  ['a wrong key', error(401), 'did not accept the API key'],
  ['a missing model', error(404), 'no model called'],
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
