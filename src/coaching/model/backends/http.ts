import http from 'node:http';
import https from 'node:https';
import { CoachError, errorCode } from '../../../system/errors.ts';
import { failed, MAX_REPLY_BYTES } from './backend.ts';

export interface Server {
  /** For messages: "Ollama". */
  name: string;
  /** The address that routes are appended to. */
  url: URL;
  apiKey?: string;
  /** What to do when nothing answers. */
  howToStart: string;
}

export interface Response {
  status: number;
  text: string;
}

/**
 * Gets a route, or posts JSON to it, without a proxy and without following redirects.
 * `fetch` gives up after 300 s without headers, which a model loading on a CPU can exceed.
 */
export async function call(server: Server, route: string, signal: AbortSignal, body?: object): Promise<Response> {
  const url = new URL(server.url);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/${route}`;
  const headers = {
    'content-type': 'application/json',
    ...(server.apiKey && { authorization: `Bearer ${server.apiKey}` }),
  };
  let response: http.IncomingMessage | undefined;
  try {
    response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      (url.protocol === 'https:' ? https : http)
        .request(url, { method: body ? 'POST' : 'GET', headers, signal, agent: false }, resolve)
        .on('error', reject)
        .end(body && JSON.stringify(body));
    });
    let text = '';
    for await (const chunk of response.setEncoding('utf8')) {
      text += chunk;
      if (text.length > MAX_REPLY_BYTES) throw new RangeError('The reply is too long');
    }
    return { status: response.statusCode ?? 0, text };
  } catch (error) {
    if (response) throw failed(server.name, 'the reply was cut off before its end.');
    if (errorCode(error) === 'ERR_INVALID_CHAR')
      throw new CoachError(`The API key for ${url.host} holds a character that no key has.`, 'Copy it again.');
    throw new CoachError(
      `${server.name} is not running at ${url.host} (${errorCode(error) ?? 'no answer'}).`,
      server.howToStart,
    );
  }
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(?:localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
}
