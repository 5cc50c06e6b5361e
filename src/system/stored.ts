import type { ZodMiniType } from 'zod/mini';
import { attempt, CoachError } from './errors.ts';
import { tildePath } from './paths.ts';
import type { Reporter } from './reporter.ts';
import { decodeText, readIfPresent } from './text.ts';

export interface StoredFormat<T> {
  /** What the user would call it: "The suggestion cache". */
  what: string;
  version: number;
  schema: ZodMiniType<T>;
  /** How to recover from a damaged file. */
  fix: string;
}

/** Reads one of coach's versioned JSON files, or returns undefined where there is none. */
export function readStored<T>(file: string, format: StoredFormat<T>): T | undefined {
  const bytes = readIfPresent(file);
  return bytes && parseStored(bytes, tildePath(file), format);
}

/** For stored data that a command can do without: where it cannot be read, this warns and returns undefined. */
export function readOrWarn<T>(read: () => T, { warn }: Reporter): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CoachError)) throw error;
    warn(`${error.message} ${error.fix}`);
    return undefined;
  }
}

export function parseStored<T>(bytes: Buffer, name: string, { what, version, schema, fix }: StoredFormat<T>): T {
  const data = parseJson(decodeText(bytes)) as { version?: unknown } | undefined;
  if (typeof data?.version === 'number' && data.version > version) {
    throw new CoachError(`${what} (${name}) was written by a newer coach.`, 'Upgrade coach.');
  }
  const result = schema.safeParse(data);
  if (data?.version !== version || !result.success) throw new CoachError(`${what} (${name}) is damaged.`, fix);
  return result.data;
}

/** The value, or undefined where `text` is not JSON. */
export function parseJson(text: string): unknown {
  return attempt(() => JSON.parse(text));
}

export function storedVersion(bytes: Buffer): unknown {
  return (parseJson(decodeText(bytes)) as { version?: unknown } | undefined)?.version;
}
