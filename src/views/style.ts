import { Chalk, type ChalkInstance } from 'chalk';

/** Colour for a terminal alone, and never against NO_COLOR. */
export function styleFor(stream: NodeJS.WriteStream): ChalkInstance {
  return new Chalk({ level: stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb' ? 1 : 0 });
}

export const style = styleFor(process.stdout);
