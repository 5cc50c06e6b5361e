// Servers that speak OpenAI's chat API: llama.cpp's llama-server, LM Studio and vLLM.

import { setTimeout as pause } from 'node:timers/promises';
import { z } from 'zod';
import { CoachError } from '../../../system/errors.ts';
import { parseJson } from '../../../system/stored.ts';
import { type Backend, ContextTooSmall, cutShort, failed, type Request, rateLimited } from './backend.ts';
import { rankModels } from './choose-model.ts';
import { call, isLoopback, type Response, type Server } from './http.ts';

const EXAMPLE_URL = 'http://127.0.0.1:8080/v1';
const ADDRESS_FIX = `Set OPENAI_BASE_URL to your server's API, such as ${EXAMPLE_URL}.`;
const RETRY_MS = 500;
/** Room for a model that thinks although it was asked not to. */
const THINKING_TOKENS = 1024;
const CONTEXT_FULL = /exceed_context_size|n_keep|context (?:length|size|window)/i;

const modelsSchema = z.object({
  data: z.array(
    z.object({
      id: z.string(),
      meta: z.object({ size: z.number(), n_params: z.number() }).optional().catch(undefined),
    }),
  ),
});
const messageSchema = z.object({ content: z.string().nullish(), reasoning_content: z.string().nullish() });
const replySchema = z.object({
  choices: z.tuple([z.object({ message: messageSchema, finish_reason: z.string().nullish() })], z.unknown()),
});
/** LM Studio gives an error as plain text, and the others as an object. */
const errorSchema = z.object({
  error: z.union([z.string(), z.object({ message: z.string() }).transform(({ message }) => message)]),
});

export const openai: Backend = async (given, signal) => {
  const server = openaiServer();
  const response = await callWhenLoaded(server, 'models', signal);
  const listed = modelsSchema.safeParse(parseJson(response.text)).data?.data;
  if (!listed)
    throw response.status === 200 || response.status === 404 ? notThisApi(server) : failure(server, response);
  const chatModels = listed.filter(({ id }) => !/embed|rerank|whisper/i.test(id)).map(({ id }) => ({ name: id }));
  const name = given ?? rankModels(chatModels, undefined)[0]?.name;
  if (!name) throw new CoachError(`The server at ${server.url.host} has no chat model.`, 'Load one, and try again.');
  // llama-server has one model, answers to any name, and describes the file that it loaded.
  const { id, meta } = listed.find((model) => model.id === name) ?? listed[0] ?? {};
  return {
    name,
    digest: meta && `${id} ${meta.n_params} ${meta.size}`,
    // LM Studio can pass a request for localhost on to another machine, so "on this machine" cannot be promised.
    destination: async () =>
      `the server at ${server.url.host}${isLoopback(server.url) ? '' : ', so it leaves this machine'}`,
    ask: async (request) =>
      (await complete(server, name, request, 0)) ?? (await complete(server, name, request, THINKING_TOKENS)) ?? '',
  };
};

function openaiServer(): Server {
  const address = process.env.OPENAI_BASE_URL?.trim();
  if (!address) throw new CoachError('--backend openai has no default address.', ADDRESS_FIX);
  if (!/^https?:\/\//.test(address) || !URL.canParse(address))
    throw new CoachError('OPENAI_BASE_URL is not an address.', ADDRESS_FIX);
  return {
    name: 'The model server',
    url: new URL(address),
    apiKey: process.env.OPENAI_API_KEY?.trim(),
    howToStart: 'Start it, or set OPENAI_BASE_URL to where it runs.',
  };
}

/** llama-server answers 503 until it has loaded its model. */
async function callWhenLoaded(server: Server, route: string, signal: AbortSignal, body?: object): Promise<Response> {
  for (;;) {
    const response = await call(server, route, signal, body);
    if (response.status !== 503 || !/loading/i.test(response.text)) return response;
    await pause(RETRY_MS, undefined, { signal });
  }
}

/** The reply, or undefined where thinking used up all its room. */
async function complete(
  server: Server,
  model: string,
  request: Request,
  extraTokens: number,
): Promise<string | undefined> {
  const { messages, schema, replyTokens, signal } = request;
  const response = await callWhenLoaded(server, 'chat/completions', signal, {
    model,
    messages,
    temperature: 0,
    max_tokens: replyTokens + extraTokens,
    response_format: {
      type: 'json_schema',
      json_schema: { name: 'answer', strict: true, schema: z.toJSONSchema(schema) },
    },
    chat_template_kwargs: { enable_thinking: false },
  });
  const [choice] = replySchema.safeParse(parseJson(response.text)).data?.choices ?? [];
  if (!choice) throw failure(server, response, model);
  const { content, reasoning_content: thinking } = choice.message;
  const isCut = choice.finish_reason === 'length';
  if (isCut && !content && thinking) return undefined;
  // LM Studio may put the JSON of a thinking model among its thoughts.
  const text = content?.trim() || thinking || '';
  if (isCut && !text.includes('}')) throw cutShort('the model server');
  return text;
}

function notThisApi({ url }: Server): CoachError {
  return new CoachError(`The server at ${url.host} does not answer as an OpenAI-compatible one does.`, ADDRESS_FIX);
}

function failure(server: Server, { status, text }: Response, model?: string): CoachError {
  const { name, url } = server;
  const reason = errorSchema.safeParse(parseJson(text)).data?.error;
  if (status === 401 || status === 403)
    return new CoachError(`The server at ${url.host} wants a valid API key.`, 'Set OPENAI_API_KEY to its key.');
  if (status === 429) return rateLimited(name);
  if (CONTEXT_FULL.test(text))
    return new ContextTooSmall(`${name} has too small a context for the question.`, 'Give it 2,048 tokens or more.');
  if (model && status === 404 && /model/i.test(reason ?? ''))
    return new CoachError(
      `The server at ${url.host} has no model called ${model}.`,
      'Leave out --model, or name one that it serves.',
    );
  if (status < 400 || status === 404) return notThisApi(server);
  return failed(name, reason ?? `HTTP ${status}`, 'See its log, or use --backend local.');
}
