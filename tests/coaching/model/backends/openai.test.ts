import { expect, test } from 'vitest';
import { habit, scratchHome } from '../../../support/home.ts';
import { BUILD, DESCRIBED, describingBuild } from '../../../support/model.ts';
import { server } from '../../../support/servers.ts';

const ASK = ['suggest', '--backend', 'openai'];
const choice = (message, finish_reason = 'stop') => ({ choices: [{ message, finish_reason }] });
const text = (request) => JSON.stringify(describingBuild(request));
const good = (request, send) => send(200, choice({ content: text(request) }));

async function setUp(answer, ids = ['text-embedding-nomic', '/models/small.gguf']) {
  const stub = await server((request, send) =>
    request.url === '/v1/models' ? send(200, { data: ids.map((id) => ({ id })) }) : answer(request, send, stub),
  );
  const env = { OPENAI_BASE_URL: `http://${stub.host}/v1`, OPENAI_API_KEY: 'made-up', COACH_TEST_MODEL: '0' };
  return { stub, home: scratchHome({ '.bash_history': habit(6, BUILD) }, env) };
}

test('asks a chat model with a schema and without thinking, and does not promise that it stays local', async () => {
  const { stub, home } = await setUp(good, ['a-embedding', 'small']);
  const { stdout, stderr } = await home.coach(...ASK);
  expect(stdout).toContain(DESCRIBED.description);
  expect(stderr).toContain(stub.host);
  expect(stderr).not.toContain('on this machine');
  expect(stub.requests[1]).toMatchObject({
    url: '/v1/chat/completions',
    headers: { authorization: 'Bearer made-up' },
    json: {
      model: 'small',
      temperature: 0,
      chat_template_kwargs: { enable_thinking: false },
      response_format: {
        type: 'json_schema',
        json_schema: { strict: true, schema: { required: ['description', 'name'] } },
      },
    },
  });
});

test.each([
  ['JSON among the thoughts', (request, send) => send(200, choice({ content: '', reasoning_content: text(request) }))],
  [
    'thinking that uses up the reply',
    (request, send) =>
      request.json.max_tokens < 1000 ? send(200, choice({ reasoning_content: 'Hmm' }, 'length')) : good(request, send),
  ],
  [
    'a model that is loading',
    (request, send, stub) =>
      stub.requests.length < 3 ? send(503, { error: { message: 'Loading model' } }) : good(request, send),
  ],
])('copes with %s', async (_, answer) => {
  expect((await (await setUp(answer)).home.json(...ASK)).suggestions[0].description).toBe(DESCRIBED.description);
});

test.each([
  [400, { error: { message: 'too long', type: 'exceed_context_size_error' } }, 'too small a context'],
  [400, { error: 'n_keep >= n_ctx' }, 'too small a context'],
  [400, { error: { message: "This model's maximum context length is 256 tokens" } }, 'too small a context'],
  [200, { error: 'Unexpected endpoint or method.' }, 'OPENAI_BASE_URL'],
  [404, { error: { message: 'The model does not exist.' } }, 'no model called /models/small.gguf'],
  [401, { error: { message: 'no' } }, 'OPENAI_API_KEY'],
  [500, { error: 'The model crashed' }, 'The model crashed'],
  [200, choice({ content: '{"description": "Bui' }, 'length'), 'cut off'],
])('HTTP %i with %j says "%s"', async (status, body, message) => {
  const { home } = await setUp((_, send) => send(status, body));
  expect(await home.fails(...ASK)).toContain(message);
  expect(home.exists('.cache')).toBe(false);
});

test('a context that is too small does not count as a failed model test', async () => {
  const { home } = await setUp((_, send) => send(400, { error: 'n_keep >= n_ctx' }));
  home.env.COACH_TEST_MODEL = '1';
  expect(await home.fails(...ASK)).toContain('too small a context');
  expect(home.exists('.cache')).toBe(false);
});
