import type { ZodType } from 'zod';
import type { Scrubbed } from '../../../core/secrets/prompt-redactor.ts';
import { CoachError } from '../../../system/errors.ts';

export interface Message {
  role: 'system' | 'user' | 'assistant';
  content: Scrubbed;
}

export interface Prompt {
  messages: Message[];
  /** The shape of the answer, for backends that can enforce one. */
  schema: ZodType;
  replyTokens: number;
}

export interface Request extends Prompt {
  /** Fires at the deadline and on Ctrl-C. */
  signal: AbortSignal;
  /** Told the length of each piece of a streamed reply as it arrives. */
  received(characters: number): void;
}

/** Scrubbed prompt in, text out. Each failure is a CoachError that names its fix. */
export interface Model {
  name: string;
  /** Changes when the weights do, where the server tells. */
  digest?: string;
  /** Where a prompt for this model goes, in words for the user. */
  destination(): Promise<string>;
  ask(request: Request): Promise<string>;
}

/** Finds the named model, or chooses one. It sends no prompt. */
export type Backend = (name: string | undefined, signal: AbortSignal) => Promise<Model>;

/** The model answered, but not usefully. Other questions may still work. */
export class UnusableReply extends CoachError {}

/** The server's context cannot hold this question, which says nothing about the model. */
export class ContextTooSmall extends UnusableReply {}

/** See docs/backends.md for the reasons. */
export const RECOMMENDED_MODEL = 'qwen2.5-coder:7b';
export const MAX_REPLY_BYTES = 4 << 20;
const MAX_DETAIL_LENGTH = 300;

export function rateLimited(name: string): CoachError {
  return new CoachError(
    `${name} is rate limiting these requests.`,
    'Wait a few minutes and try again, or use --backend local.',
  );
}

export function refused(name: string): CoachError {
  return new UnusableReply(
    `${name} refused to answer this prompt.`,
    'See what it was sent with --show-prompt, or try another --model.',
  );
}

export function cutShort(name: string): CoachError {
  return new UnusableReply(
    `The reply from ${name} was cut off before its end.`,
    'Ask for less with --top 5, or try another --model.',
  );
}

export function failed(name: string, detail: string, fix = 'Try again later, or use --backend local.'): CoachError {
  return new CoachError(`${name} failed: ${detail.replace(/\s+/g, ' ').trim().slice(0, MAX_DETAIL_LENGTH)}`, fix);
}

/** Host and port alone: a URL may carry a password. */
export function hostOf(address: string): string {
  return URL.canParse(address) ? new URL(address).host : 'an address that is not valid';
}
