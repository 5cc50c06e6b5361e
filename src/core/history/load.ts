import { isDeepStrictEqual } from 'node:util';
import { bash } from '../../shells/bash/bash.ts';
import { loginShell, SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { DAY_SECONDS } from '../../system/dates.ts';
import { CoachError } from '../../system/errors.ts';
import { statOf } from '../../system/paths.ts';
import type { Reporter } from '../../system/reporter.ts';
import { sourceName } from './bytes.ts';
import type { History } from './history.ts';
import {
  historyOf,
  type LocatedHistory,
  lastWritten,
  locateHistory,
  NoHistory,
  noHistory,
  type SetupSource,
} from './locate.ts';
import { mergeHistories } from './merge.ts';
import { atuinFile, writtenAt } from './other-sources.ts';
import { type HistoryFile, readHistoryFile } from './read.ts';
import { loadRecord, withRecord } from './record.ts';
import { isRecording, recordFiles } from './record-files.ts';
import type { Newest } from './tail.ts';

export interface LoadedHistory {
  history: History;
  shell: Shell;
  files: string[];
  series?: LocatedHistory['series'];
  /** True where no shell's settings bear on it, as with Atuin's database. */
  keptElsewhere?: boolean;
  /** Set where the hooks' record was read too. `since` is the time of its first row, and `isOn` that it still grows. */
  record?: { since: number; isOn: boolean };
}

/** What every read of one run shares. */
interface Reading {
  reporter: Reporter;
  newest?: Newest;
  series?: string;
}

const KEPT_ELSEWHERE = ['atuin', 'mcfly', 'nushell'];

const SLOW_BYTES = 2 << 20;

/** Atuin counts as current unless the shell's own file was written this much later, in seconds. */
const ATUIN_LAG = 3 * DAY_SECONDS;

/** Reads the given files as one history, or finds the user's own where none is given. */
export async function loadHistory(
  given: string[],
  asked: Shell | undefined,
  setupLoader: SetupSource,
  reporter: Reporter,
  newest?: Newest,
): Promise<LoadedHistory> {
  const reading = { reporter, newest: newest && { ...newest, merged: given.length > 1 } };
  const likely = given.length > 0 ? asked : (asked ?? loginShell());
  if (likely) void setupLoader.of(likely);
  if (given.length > 0) return readFiles(given, asked, reading);
  // While the shell starts, the file that its start-up seems to name is read. It is nearly always the right one.
  const guess = likely && writtenAt(await atuinFile()) === 0 ? historyOf(setupLoader.asText(likely)) : undefined;
  const early = guess === undefined ? undefined : await readQuietly(guess, reading);
  const looked: string[] = [];
  // A shell that has a record is in use, even if it has saved no history yet.
  const hasRecord = (shell: Shell | undefined): boolean => shell !== undefined && recordFiles(shell).length > 0;
  const own = await locateHistory(hasRecord(likely) ? likely : asked, setupLoader, looked);
  const atuin = await currentAtuin(own, asked, reading);
  if (atuin) return atuin;
  const readShellFile = async (): Promise<LoadedHistory> => {
    if (!own) throw noHistory(asked, [...looked, await atuinFile()]);
    return early && isDeepStrictEqual(own, guess) ? early() : readOwn(own, reading);
  };
  const shell = own?.shell ?? asked ?? [likely, ...SHELLS].find(hasRecord);
  const rows = shell && (await loadRecord(shell, reporter.warn));
  if (!rows?.ids.length) return readShellFile();
  const record = { since: rows.times[0]!, isOn: isRecording(shell!) };
  try {
    const loaded = await readShellFile();
    return { ...loaded, record, history: withRecord(loaded.history, rows, lastWritten(own!) / 1000) };
  } catch (error) {
    if (!(error instanceof NoHistory)) throw error;
    return { history: rows, shell: shell!, files: recordFiles(shell!), record };
  }
}

async function readOwn({ files, series, shell }: LocatedHistory, reading: Reading): Promise<LoadedHistory> {
  return { ...(await readFiles(files, shell, { ...reading, series })), series };
}

/** Reads a file that may turn out not to be needed. Its warnings wait until the result is taken. */
async function readQuietly(
  own: LocatedHistory,
  { reporter, newest }: Reading,
): Promise<(() => LoadedHistory) | undefined> {
  const warnings: string[] = [];
  const quiet = { ...reporter, warn: (message: string) => warnings.push(message) };
  const loaded = await readOwn(own, { reporter: quiet, newest }).catch(() => undefined);
  if (!loaded) return undefined;
  return () => {
    for (const warning of warnings) reporter.warn(warning);
    return loaded;
  };
}

/** Atuin keeps every run, with its session and exit code, so it is the better source while it is in use. */
async function currentAtuin(
  own: LocatedHistory | undefined,
  asked: Shell | undefined,
  reading: Reading,
): Promise<LoadedHistory | undefined> {
  const { reporter } = reading;
  const file = await atuinFile();
  const needed = own ? lastWritten(own) / 1000 - ATUIN_LAG : 0;
  const ownName = own && (own.series ?? sourceName(own.files[0]!));
  const passOver = (why: string): undefined => void reporter.note(`${why} Reading ${ownName} instead.`);
  const outdated = "Atuin's database has no recent commands.";
  if (writtenAt(file) === 0) return undefined;
  if (writtenAt(file) / 1000 < needed) return passOver(outdated);
  let loaded: LoadedHistory;
  try {
    loaded = await readFiles([file], asked, reading, own?.shell);
  } catch (error) {
    if (!own || !(error instanceof CoachError)) throw error;
    return passOver(error.message);
  }
  if (loaded.history.times.at(-1)! < needed) return passOver(outdated);
  reporter.note(
    `Reading Atuin's database.${own && !own.series ? ` For ${own.shell.name}'s own file: --history-file ${ownName}` : ''}`,
  );
  return loaded;
}

async function readFiles(
  files: string[],
  asked: Shell | undefined,
  { reporter, newest, series }: Reading,
  likely?: Shell,
): Promise<LoadedHistory> {
  const parts: HistoryFile[] = [];
  if (files.some((file) => !statOf(file)?.isFile() || statOf(file)!.size >= SLOW_BYTES))
    await reporter.startProgress(`Reading ${series ?? files.map(sourceName).join(', ')}`);
  const empty: string[] = [];
  for (const file of files) {
    try {
      parts.push(await readHistoryFile(file, { shell: asked, newest, warn: reporter.warn }));
      if (parts.at(-1)!.history.ids.length === 0) empty.push(sourceName(file));
    } catch (error) {
      // One file of a series, such as one that root wrote, does not hide the others.
      const isLastChance = parts.length === 0 && file === files.at(-1);
      if (!series || isLastChance || !(error instanceof CoachError)) throw error;
      reporter.warn(error.message);
    }
  }
  if (empty.length === parts.length) {
    throw new NoHistory(
      `The history in ${empty.join(' and ')} is empty.`,
      'bash saves its history when a shell exits, or on `history -a`. Name another file with --history-file, or try --demo.',
    );
  }
  for (const name of series ? [] : empty) reporter.warn(`The history in ${name} is empty.`);
  const shells = parts.flatMap(({ shell }) => shell ?? []);
  const login = loginShell();
  const shell = asked ?? (login && shells.includes(login) ? login : shells[0]) ?? login ?? likely ?? bash;

  const keptElsewhere = parts.every(({ format }) => KEPT_ELSEWHERE.includes(format));
  return {
    history: mergeHistories(
      parts.map(({ history }) => history),
      series !== undefined,
    ),
    shell,
    files,
    keptElsewhere,
  };
}
