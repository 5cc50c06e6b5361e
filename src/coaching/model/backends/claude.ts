import { Anthropic, APIConnectionError, APIError, CredentialsError } from '@anthropic-ai/sdk';
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod';
import { CoachError } from '../../../system/errors.ts';
import { parseJson } from '../../../system/stored.ts';
import {
  type Backend,
  cutShort,
  failed,
  hostOf,
  MAX_REPLY_BYTES,
  type Request,
  rateLimited,
  refused,
} from './backend.ts';
import { fetchForOneQuestion } from './claude-fetch.ts';
import { proxyFor, throughProxy } from './proxy.ts';

const DEFAULT_MODEL: Anthropic.Model = 'claude-sonnet-5-5';
/** The longest that a timer can wait, which leaves --timeout as the only deadline. */
const NEVER_MS = 2 ** 31 - 1;
const SPEND_LIMIT = /spend.limit|usage limits|credit balance/i;
const KEY_FIX = 'Set ANTHROPIC_API_KEY to a key from the Claude Console.';
const ADDRESS_FIX = 'Check ANTHROPIC_BASE_URL, or base_url in your Anthropic profile. It should not end in /v1.';

interface Reply {
  text: string;
  stopReason: Anthropic.StopReason | null;
}

export const claude: Backend = async (name = DEFAULT_MODEL) => ({
  name,
  destination: () => destination(name),
  ask: (request) => ask(name, request),
});

async function destination(model: string): Promise<string> {
  // The SDK reads credentials and a profile's base URL only when it builds a request. This one goes nowhere.
  const offline = new Anthropic({
    logLevel: 'off',
    maxRetries: 0,
    fetch: () => Promise.reject(new Error('not sent')),
  });
  const outcome: unknown = await offline.messages
    .create({ model, max_tokens: 1, messages: [] })
    .catch((error: unknown) => error);
  if (isAboutCredentials(outcome)) throw badCredentials(outcome);
  return `Claude at ${route(offline.baseURL)}`;
}

async function ask(model: string, request: Request): Promise<string> {
  const client = new Anthropic({
    // With ANTHROPIC_LOG set, the SDK would print the prompt.
    logLevel: 'off',
    fetch: fetchForOneQuestion(),
    timeout: NEVER_MS,
    streamIdleTimeout: NEVER_MS,
  });
  const { text, stopReason } = await replyTo(model, request, client).catch((error: unknown) =>
    Promise.reject(failure(error, model, client.baseURL)),
  );
  if (stopReason === 'refusal') throw refused('Claude');
  if (stopReason === null || stopReason === 'max_tokens' || stopReason === 'model_context_window_exceeded')
    throw cutShort('Claude');
  return text;
}

async function replyTo(model: string, request: Request, client: Anthropic): Promise<Reply> {
  const { messages, schema, replyTokens, signal, received } = request;
  // `.parse` and `.stream` would hide the stop reason, and fail the whole reply over one bad item.
  const { data: events, response } = await client.messages
    .create(
      {
        model,
        max_tokens: replyTokens,
        messages: messages.map(({ content }) => ({ role: 'user', content })),
        output_config: { format: zodOutputFormat(schema) },
        stream: true,
      },
      { signal },
    )
    .withResponse();
  if (!response.headers.get('content-type')?.includes('text/event-stream'))
    return wholeMessage(await response.text(), client.baseURL);
  const reply: Reply = { text: '', stopReason: null };
  try {
    for await (const event of events) {
      if (event.type === 'message_delta') reply.stopReason = event.delta.stop_reason;
      if (event.type !== 'content_block_delta' || event.delta.type !== 'text_delta') continue;
      reply.text += event.delta.text;
      received(event.delta.text.length);
      if (reply.text.length > MAX_REPLY_BYTES) break;
    }
  } catch (error) {
    // Any other error is a broken stream, which the missing stop reason shows.
    if (error instanceof APIError && error.error) throw error;
  }
  return reply;
}

/** Some gateways answer a streamed request with one plain message. */
function wholeMessage(body: string, baseUrl: string): Reply {
  const message = parseJson(body) as Anthropic.Message | undefined;
  if (!Array.isArray(message?.content)) throw notClaude(baseUrl);
  return {
    text: message.content.map((block) => (block.type === 'text' ? block.text : '')).join(''),
    stopReason: message.stop_reason ?? 'end_turn',
  };
}

function route(baseUrl: string): string {
  return `${hostOf(baseUrl)}${throughProxy(baseUrl)}`;
}

/** A profile's token file fails with another class of error than its settings do. */
function isAboutCredentials(error: unknown): error is Error {
  return (
    error instanceof CredentialsError ||
    (error instanceof Error && error.message.startsWith('Failed to read credentials'))
  );
}

/** The SDK throws the same error for a missing key and for a profile that it refuses, such as one that others can write. */
function badCredentials({ message }: Error): CoachError {
  return message.includes('Could not resolve authentication')
    ? new CoachError('There is no API key for Claude.', KEY_FIX)
    : failed('Reading your Anthropic profile', message, `Repair that file and its permissions. Or: ${KEY_FIX}`);
}

function noSuchModel(model: string): CoachError {
  return new CoachError(
    `Claude has no model called ${model}.`,
    model === DEFAULT_MODEL
      ? 'It may have been retired. Name a current one with --model, or upgrade coach.'
      : `Leave out --model to use ${DEFAULT_MODEL}.`,
  );
}

function notClaude(baseUrl: string): CoachError {
  return new CoachError(`The address set for Claude, at ${route(baseUrl)}, does not serve its API.`, ADDRESS_FIX);
}

function unreachable(baseUrl: string): CoachError {
  return new CoachError(
    `Claude cannot be reached at ${route(baseUrl)}.`,
    proxyFor(baseUrl)
      ? 'Check the address and login in HTTPS_PROXY or HTTP_PROXY, or list the host in NO_PROXY.'
      : 'Check the network, and ANTHROPIC_BASE_URL if you set it.',
  );
}

function failure(error: unknown, model: string, baseUrl: string): CoachError {
  if (error instanceof CoachError) return error;
  if (isAboutCredentials(error)) return badCredentials(error);
  if (error instanceof APIConnectionError) return unreachable(baseUrl);
  if (!(error instanceof APIError)) return failed('Claude', (error as Error).message);
  const { status = 0 } = error;
  const reason = (error.error as { error?: { message?: string } } | undefined)?.error?.message;
  // A spend limit arrives as a 400, a 402 or a 429, and waiting a few minutes does not lift it.
  if (status === 402 || SPEND_LIMIT.test(JSON.stringify(error.error ?? '')))
    return failed(
      'Claude',
      reason ?? 'a spend limit was reached.',
      'Check your credit and limits in the Claude Console.',
    );
  if (status === 401) return new CoachError('Claude did not accept the API key.', KEY_FIX);
  if (status === 403)
    return failed(
      'Claude',
      reason ?? `${route(baseUrl)} answered HTTP 403.`,
      'Check that your key and network are allowed to use this model.',
    );
  // The API answers an unknown model with "model: NAME", and an unknown path with "Not Found".
  if (status === 404 && /\bmodel\b/i.test(reason ?? '')) return noSuchModel(model);
  if (status === 404 || (status >= 300 && status < 400)) return notClaude(baseUrl);
  if (status === 429) return rateLimited('Claude');
  return failed('Claude', String(reason ?? error.message));
}
