import { CoachError } from '../files/errors.ts';
import { loginShell, type Shell } from '../shell/shells.ts';
import { sourceName } from './bytes.ts';
import type { History } from './history.ts';
import { locateHistory } from './locate.ts';
import { mergeHistories } from './merge.ts';
import { type HistoryFile, readHistoryFile } from './read.ts';

export interface Loaded {
  history: History;
  shell: Shell;
  files: string[];
}

export interface Listener {
  warn(message: string): void;
  note(message: string): void;
  reading(file: string): Promise<void>;
}

/** Reads the given files as one history, or finds the user's own where none is given. */
export async function loadHistory(given: string[], asked: Shell | undefined, listener: Listener): Promise<Loaded> {
  const located = given.length === 0 ? locateHistory(asked) : undefined;
  const files = located ? [located.file] : given;
  const parts: HistoryFile[] = [];
  for (const file of files) {
    await listener.reading(file);
    parts.push(await readHistoryFile(file, located?.shell ?? asked, listener.warn));
  }
  const empty = files.filter((_, index) => parts[index]!.history.ids.length === 0).map(sourceName);
  if (empty.length === files.length) {
    throw new CoachError(
      `The history in ${empty.join(' and ')} is empty.`,
      'bash saves its history when a shell exits, or on `history -a`. Name another file with --history-file, or try --demo.',
    );
  }
  for (const name of empty) listener.warn(`The history in ${name} is empty.`);
  const shells = parts.flatMap(({ shell }) => shell ?? []);
  const login = loginShell();
  const shell = asked ?? located?.shell ?? (login && shells.includes(login) ? login : shells[0]) ?? login ?? 'bash';
  return { history: mergeHistories(parts.map(({ history }) => history)), shell, files };
}
