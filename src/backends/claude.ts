import { Anthropic, APIConnectionError, APIError, CredentialsError } from '@anthropic-ai/sdk';
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod';
import { CoachError } from '../files/errors.ts';
import { type Backend, cutShort, failed, hostOf, rateLimited, refused } from './backend.ts';

const DEFAULT_MODEL: Anthropic.Model = 'claude-sonnet-5-5';
/** The model's thinking counts against this too. */
const MAX_TOKENS = 16_000;
const KEY_FIX = 'Set ANTHROPIC_API_KEY to a key from the Claude Console.';

function noKey(): CoachError {
  return new CoachError('There is no API key for Claude.', KEY_FIX);
}

function failure(error: unknown, model: string, host: string): CoachError {
  if (error instanceof CredentialsError) return noKey();
  if (error instanceof APIConnectionError)
    return new CoachError(
      `Claude cannot be reached at ${host}.`,
      'Check the network, and ANTHROPIC_BASE_URL if you set it.',
    );
  if (!(error instanceof APIError)) return failed('Claude', (error as Error).message);
  if (error.status === 401 || error.status === 403)
    return new CoachError('Claude did not accept the API key.', KEY_FIX);
  if (error.status === 404)
    return new CoachError(`Claude has no model called ${model}.`, `Leave out --model to use ${DEFAULT_MODEL}.`);
  if (error.status === 429) return rateLimited('Claude');
  return failed(
    'Claude',
    (error.error as { error?: { message?: string } } | undefined)?.error?.message ?? error.message,
  );
}

export const claude: Backend = {
  defaultModel: async () => DEFAULT_MODEL,

  async destination(model) {
    if (!(await hasCredentials(model))) throw noKey();
    return `Claude at ${hostOf(connect().baseURL)}`;
  },

  async ask({ prompt, model, schema, signal }) {
    const client = connect();
    // `.parse` would hide the stop reason, and fail the whole reply over one bad item.
    const message = await client.messages
      .create(
        {
          model,
          max_tokens: MAX_TOKENS,
          messages: [{ role: 'user', content: prompt }],
          output_config: { format: zodOutputFormat(schema) },
        },
        { signal },
      )
      .catch((error: unknown) => Promise.reject(failure(error, model, hostOf(client.baseURL))));
    if (message.stop_reason === 'refusal') throw refused('Claude');
    if (message.stop_reason === 'max_tokens' || message.stop_reason === 'model_context_window_exceeded')
      throw cutShort('Claude');
    if (!Array.isArray(message.content)) throw failed('Claude', 'the answer was not a message.');
    return message.content.map((block) => (block.type === 'text' ? block.text : '')).join('');
  },
};

function connect(): Anthropic {
  // With ANTHROPIC_LOG set, the SDK would print the prompt.
  return new Anthropic({ logLevel: 'off', fetch: withoutLongWaits });
}

/** The SDK finds credentials in several places, and looks only when it builds a request. This one goes nowhere. */
async function hasCredentials(model: string): Promise<boolean> {
  const offline = new Anthropic({ logLevel: 'off', maxRetries: 0, fetch: () => Promise.reject(new Error('not sent')) });
  const outcome: unknown = await offline.messages
    .create({ model, max_tokens: 1, messages: [] })
    .catch((error: unknown) => error);
  return !(outcome instanceof CredentialsError);
}

const LONGEST_WAIT_SECONDS = 10;

/** The SDK obeys any Retry-After. A long one would turn a rate limit into a silent wait for the deadline. */
async function withoutLongWaits(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request);
  const wait = response.headers.get('retry-after');
  if (response.ok || wait === null || Number(wait) <= LONGEST_WAIT_SECONDS) return response;
  return new Response(response.body, {
    status: response.status,
    headers: [...response.headers, ['x-should-retry', 'false']].filter(
      ([name, value]) => name !== 'x-should-retry' || value === 'false',
    ),
  });
}
