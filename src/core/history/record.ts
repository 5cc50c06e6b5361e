import type { Shell } from '../../shells/shell.ts';
import { CoachError } from '../../system/errors.ts';
import { readHistoryBytes } from './bytes.ts';
import { collectHistory, type History } from './history.ts';
import type { EntryIndex } from './indexes.ts';
import { readRecord } from './readers/record.ts';
import { findCopies } from './record-copies.ts';
import { recordFiles, rotateRecord } from './record-files.ts';

/** What the hooks have recorded in one shell. An unreadable file gets a warning, since the history may do. */
export async function loadRecord(shell: Shell, warn: (message: string) => void): Promise<History> {
  rotateRecord(shell);
  const texts: string[] = [];
  for (const file of recordFiles(shell)) {
    try {
      texts.push((await readHistoryBytes(file)).toString());
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      warn(error.message);
    }
  }
  return collectHistory((emit) => readRecord(texts.join('\n'), emit)).history;
}

/** Every row of the record, and among them, in their own order, the lines that only the file holds. */
export function withRecord(file: History, record: History, writtenAt: number): History {
  const copies = findCopies(file, record, writtenAt);
  const size = file.ids.length - copies.size + record.ids.length;
  const { commands, recordIds } = sharedCommands(file, record);
  const joined: History = {
    commands,
    ids: new Int32Array(size),
    times: new Float64Array(size),
    sessions: new Int32Array(size),
    outcomes: new Array(size),
  };
  const firstSession = file.sessions.reduce((most, session) => Math.max(most, session), 0) + 1;
  let at = 0;
  let row = 0;
  const add = (from: History, entry: EntryIndex, id: number, session: number): void => {
    joined.ids[at] = id;
    joined.times[at] = from.times[entry]!;
    joined.sessions[at] = session;
    if (from.outcomes[entry]) joined.outcomes[at] = from.outcomes[entry];
    at++;
  };
  const addRowsWhile = (isDue: () => boolean): void => {
    for (; row < record.ids.length && isDue(); row++)
      add(record, row, recordIds[record.ids[row]!]!, firstSession + record.sessions[row]!);
  };
  for (let entry = 0; entry < file.ids.length; entry++) {
    const copy = copies.get(entry);
    const time = file.times[entry]!;
    addRowsWhile(() => (copy === undefined ? record.times[row]! < time : row <= copy));
    if (copy === undefined) add(file, entry, file.ids[entry]!, file.sessions[entry]!);
  }
  addRowsWhile(() => true);
  return joined;
}

/** The file's commands keep their ids, so that a large history is not interned again. */
function sharedCommands(file: History, record: History): { commands: string[]; recordIds: number[] } {
  const idOf = new Map<string, number | undefined>(record.commands.map((command) => [command, undefined]));
  file.commands.forEach((command, id) => {
    if (idOf.has(command)) idOf.set(command, id);
  });
  const commands = [...file.commands];
  return { commands, recordIds: record.commands.map((command) => idOf.get(command) ?? commands.push(command) - 1) };
}
