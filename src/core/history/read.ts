import { shellNamed } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { statOf } from '../../system/paths.ts';
import { readHistoryBytes, STDIN } from './bytes.ts';
import { isDatabase } from './formats.ts';
import { collectEntries, type Parsed, parseText } from './parse.ts';
import { type Newest, readRange, readTail } from './tail.ts';

export type HistoryFile = Omit<Parsed, 'warnings'>;

export interface ReadOptions {
  /** Decides between formats that look alike, and leaves out what Atuin recorded in other shells. */
  shell?: Shell;
  /** With this, older entries may be left unread. */
  newest?: Newest;
  warn(message: string): void;
}

const MAGIC_BYTES = 16;
/** Extra rows to read, because some are blank, and an older row can reveal that a word in a newer one is a secret. */
const SPARE_ROWS = 20_000;

/** Reads one history file of any format. It is opened for reading only. */
export async function readHistoryFile(file: string, options: ReadOptions): Promise<HistoryFile> {
  const { warnings, ...found } = (await readEnd(file, options)) ?? (await readWhole(file, options));
  for (const warning of warnings) options.warn(warning);
  return found;
}

async function readEnd(file: string, options: ReadOptions): Promise<Parsed | undefined> {
  const { newest, shell } = options;
  const stat = newest && file !== STDIN ? statOf(file) : undefined;
  if (!newest || !stat?.isFile()) return undefined;
  if (isDatabase(readRange(file, 0, MAGIC_BYTES))) return parseDatabase(file, undefined, options);
  return readTail(file, stat.size, newest, (bytes) => parseText(file, bytes, shell));
}

async function readWhole(file: string, options: ReadOptions): Promise<Parsed> {
  const bytes = await readHistoryBytes(file);
  return isDatabase(bytes) ? parseDatabase(file, bytes, options) : parseText(file, bytes, options.shell);
}

async function parseDatabase(file: string, bytes: Buffer | undefined, { shell, newest }: ReadOptions): Promise<Parsed> {
  const { readDatabase } = await import('./readers/database.ts');
  const warnings: string[] = [];
  let format = '';
  const history = collectEntries(file, warnings, (emit) => {
    format = readDatabase(
      file,
      bytes,
      { shell: shell?.history.atuinName ?? shell?.name, limit: newest && newest.count + SPARE_ROWS },
      emit,
    );
  });
  return { history, format, warnings, shell: shellNamed(format) };
}
