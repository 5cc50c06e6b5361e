import { isIPv6 } from 'node:net';
import { z } from 'zod';
import { CoachError } from '../../../system/errors.ts';
import { parseJson } from '../../../system/stored.ts';
import { type Backend, cutShort, failed, RECOMMENDED_MODEL, type Request, rateLimited } from './backend.ts';
import { rankModels, thisMachine } from './choose-model.ts';
import { call, isLoopback, type Response, type Server } from './http.ts';

const CLOUD_HOST = 'ollama.com';
const CLOUD_TAG = /:(?:[^:/]*-)?cloud$/i;
const DEFAULT_NAME_PARTS = /^(?:registry\.ollama\.ai\/)?(?:library\/)?|:latest$/g;
/** These cannot stop thinking. They take a level, and answer nothing to `false` with a `format`. */
const THINKS_BY_LEVEL = /gpt-?oss/i;
/** Room for a model that thinks although it was asked not to. */
const THINKING_TOKENS = 1024;
/** Nearly every question fits in this. One size for all spares Ollama from loading the model again. */
const MIN_CONTEXT = 2048;
/** Shell commands take more tokens than prose does. */
const CHARACTERS_A_TOKEN = 2;

const modelSchema = z.object({
  name: z.string().default(''),
  digest: z.string().optional(),
  size: z.number().optional(),
  remote_host: z.string().optional(),
  capabilities: z.array(z.string()).optional(),
  context_length: z.number().optional(),
  details: z.object({ family: z.string().optional() }).optional(),
});
const listSchema = z.object({ models: z.array(modelSchema).nullish() });
const chunkSchema = z.object({
  error: z.string().optional(),
  message: z.object({ content: z.string().optional() }).optional(),
  done_reason: z.string().optional(),
});

type OllamaModel = z.infer<typeof modelSchema>;

export const ollama: Backend = async (name, signal) => {
  const server = ollamaServer();
  const installed = await installedModels(server, signal);
  const model = name ? (findModel(installed, name) ?? { name }) : await defaultModel(server, installed, signal);
  const loaded = listSchema.safeParse(parseJson((await call(server, 'api/ps', signal)).text)).data?.models;
  let context = findModel(loaded ?? [], model.name)?.context_length ?? MIN_CONTEXT;
  return {
    name: name ?? model.name,
    digest: model.digest,
    destination: async () => destination(server, model),
    async ask(request) {
      const think = THINKS_BY_LEVEL.test(`${model.name} ${model.details?.family}`) ? 'low' : false;
      const chatWith = (format: object | undefined, extraTokens: number): Promise<string> => {
        const replyTokens = request.replyTokens + extraTokens;
        context = Math.max(context, contextFor(request, replyTokens));
        const options = { temperature: 0, num_ctx: context, num_predict: replyTokens };
        return chat(server, request, { model: name ?? model.name, think, format, options });
      };
      // Some servers ignore the format, which the examples make up for. With others it keeps a thinking model from answering.
      const reply = await chatWith(z.toJSONSchema(request.schema), think ? THINKING_TOKENS : 0);
      return reply || chatWith(undefined, THINKING_TOKENS);
    },
  };
};

/** As Ollama reads OLLAMA_HOST: without a scheme the port is 11434, but `http://host` means port 80. */
export function serverUrl(setting = ''): URL {
  const text = setting.trim().replace(/^["']|["']$/g, '');
  if (text === CLOUD_HOST) return new URL(`https://${CLOUD_HOST}`);
  const hasScheme = text.includes('://');
  const address = hasScheme ? text : `http://${isIPv6(text) ? `[${text}]` : text.replace(/^(?=:|$)/, '127.0.0.1')}`;
  if (!URL.canParse(address) || !/^https?:/.test(address))
    throw new CoachError(
      'OLLAMA_HOST is not an address.',
      'Set it like 127.0.0.1:11434 or https://ollama.example.com, or unset it.',
    );
  const url = new URL(address);
  if (!hasScheme && !/:\d+(?:\/|$)/.test(address.slice('http://'.length).replace(/\[.*\]/, ''))) url.port = '11434';
  url.hostname = { '0.0.0.0': '127.0.0.1', '[::]': '[::1]' }[url.hostname] ?? url.hostname;
  return url;
}

export function ollamaServer(): Server {
  const url = serverUrl(process.env.OLLAMA_HOST);
  return {
    name: 'Ollama',
    url,
    // The key belongs to Ollama's own service, so no other server gets it.
    apiKey: url.origin === `https://${CLOUD_HOST}` ? process.env.OLLAMA_API_KEY?.trim() : undefined,
    howToStart: 'Install it from ollama.com and start it with `ollama serve`, or set OLLAMA_HOST to where it runs.',
  };
}

async function installedModels(server: Server, signal: AbortSignal): Promise<OllamaModel[]> {
  const response = await call(server, 'api/tags', signal);
  if (response.status !== 200 && response.status !== 404) throw httpFailure(server, response, '');
  const tags = listSchema.safeParse(parseJson(response.text)).data;
  if (!tags || response.status !== 200)
    throw new CoachError(
      `The server at ${server.url.host} does not answer as Ollama does.`,
      'Check OLLAMA_HOST. For llama.cpp, LM Studio and vLLM, use --backend openai.',
    );
  return tags.models ?? [];
}

/** Ollama ignores letter case, and fills in the parts of a name that are left out. */
function findModel(models: OllamaModel[], wanted: string): OllamaModel | undefined {
  const short = (name: string): string => name.toLowerCase().replace(DEFAULT_NAME_PARTS, '');
  return models.find(({ name }) => short(name) === short(wanted));
}

async function defaultModel(server: Server, installed: OllamaModel[], signal: AbortSignal): Promise<OllamaModel> {
  const local = installed.filter((model) => !isCloud(server, model));
  for (const listed of rankModels(local, isLoopback(server.url) ? thisMachine() : undefined)) {
    // Older servers tell what a model can do only when asked about it.
    const shown = listed.capabilities
      ? listed
      : modelSchema.safeParse(parseJson((await call(server, 'api/show', signal, { model: listed.name })).text)).data;
    if (!shown?.remote_host && (shown?.capabilities?.includes('completion') ?? !/embed/.test(listed.name)))
      return listed;
  }
  throw new CoachError(
    'Ollama has no local model that can answer.',
    `Get one with \`ollama pull ${RECOMMENDED_MODEL}\`. A cloud model is used only when named with --model.`,
  );
}

function isCloud({ url }: Server, { name, remote_host }: OllamaModel): boolean {
  return url.hostname === CLOUD_HOST || Boolean(remote_host) || CLOUD_TAG.test(name.trim());
}

function destination(server: Server, model: OllamaModel): string {
  const { url } = server;
  if (isCloud(server, model)) return `Ollama's cloud by way of ${url.host}, so it leaves this machine`;
  return `Ollama at ${url.host}, ${isLoopback(url) ? 'on this machine' : 'so it leaves this machine'}`;
}

function contextFor({ messages }: Request, replyTokens: number): number {
  const characters = messages.map(({ content }) => content).join('').length;
  return 2 ** Math.ceil(Math.log2(characters / CHARACTERS_A_TOKEN + replyTokens));
}

async function chat(
  server: Server,
  { messages, signal }: Request,
  settings: { model: string } & Record<string, unknown>,
): Promise<string> {
  // By default, an overflowing context silently drops the instructions.
  const body = { ...settings, messages, stream: true, shift: false, truncate: false };
  const response = await call(server, 'api/chat', signal, body);
  const chunks = response.text.split('\n').flatMap((line) => chunkOf(line) ?? []);
  if (response.status !== 200 || chunks.some(({ error }) => error)) throw httpFailure(server, response, settings.model);
  const text = chunks
    .map(({ message }) => message?.content ?? '')
    .join('')
    .trim();
  // A model may pad a whole answer with blanks until the limit. After 30 equal tokens the stream ends without `done`.
  if (text !== '' && !text.includes('}') && chunks.at(-1)?.done_reason !== 'stop') throw cutShort('Ollama');
  return text;
}

function chunkOf(line: string): z.infer<typeof chunkSchema> | undefined {
  return chunkSchema.safeParse(parseJson(line)).data;
}

function httpFailure({ url }: Server, { status, text }: Response, model: string): CoachError {
  const reason = text.split('\n').flatMap((line) => chunkOf(line)?.error ?? [])[0];
  if (status === 404)
    return new CoachError(
      `Ollama has no model called ${model}.`,
      `Get it with \`ollama pull ${model}\`, or pick one from \`ollama list\`.`,
    );
  if (reason && /more (?:system )?memory|out of memory/i.test(reason))
    return failed('Ollama', reason, 'Choose a smaller --model, or close other programs.');
  if (reason && /does not support/i.test(reason))
    return failed('Ollama', reason, `Choose a chat model with --model, such as ${RECOMMENDED_MODEL}.`);
  if (status === 429 || status === 503) return rateLimited('Ollama');
  if (status === 401)
    return new CoachError(
      'Ollama says that you are not logged in.',
      url.hostname === CLOUD_HOST ? 'Set OLLAMA_API_KEY.' : 'Run `ollama signin`, or choose a local --model.',
    );
  if (status !== 403) return failed('Ollama', reason ?? `HTTP ${status}`);
  if (reason)
    return failed('Ollama', reason, 'Choose a local --model, or check what your Ollama account and server allow.');
  // A server that listens on loopback gives a bare 403 to a Host or Origin that it does not know.
  return new CoachError(
    `Ollama, or a proxy in front of it, refuses requests addressed to ${url.host}.`,
    'Have the proxy or tunnel send "Host: localhost:11434" and no Origin, or set OLLAMA_HOST to the address that Ollama listens on.',
  );
}
