import type { CommandId, EntryIndex, Indexes } from './indexes.ts';
import { Interner } from './interner.ts';

/** What a source may know of how a command ran. */
export interface Outcome {
  exit?: number;
  /** The folder that it started in. */
  folder?: string;
  durationMs?: number;
}

/** One entry as a reader finds it. */
export interface Entry {
  command: string;
  /** Seconds since 1970. Absent or 0 where the source has none. */
  time?: number;
  session?: number;
  outcome?: Outcome;
}

export type Emit = (entry: Entry) => void;

/**
 * Entries, oldest first, as parallel arrays. Each distinct command is stored once, so that the work of
 * parsing and scrubbing grows with the distinct commands and not with the entries.
 */
export interface History {
  commands: string[];
  /** For each entry, its index in `commands`. */
  ids: Indexes<CommandId>;
  times: Float64Array;
  /** Entries with different numbers were typed in different shells. */
  sessions: Int32Array;
  /** Empty where the source knows no outcomes, as with a shell's own file. */
  outcomes: (Outcome | undefined)[];
}

export const MAX_ENTRY_LENGTH = 1 << 20;
const LAST_DATE = 8.64e12;
/** Statuses of a command that was stopped on purpose: Ctrl-C, a closed pipe, `kill`, Ctrl-Z. Nushell negates the signal. */
const STOPPED = new Set([130, 141, 143, 146, 148, -2, -13, -15]);

type Columns = Pick<History, 'ids' | 'times' | 'sessions'>;

/** Collects what `read` emits. Blank entries are dropped, and `skipped` counts those over the length limit. */
export function collectHistory(read: (emit: Emit) => void): { history: History; skipped: number } {
  const commands = new Interner();
  let columns = allocate(1024);
  const outcomes: History['outcomes'] = [];
  let size = 0;
  let skipped = 0;
  read(({ command: text, time = 0, session = 0, outcome }) => {
    const command = text.trim();
    if (command === '') return;
    if (command.length > MAX_ENTRY_LENGTH / 3 && Buffer.byteLength(command) > MAX_ENTRY_LENGTH) {
      skipped++;
      return;
    }
    if (size === columns.ids.length) columns = allocate(size * 2, columns);
    columns.ids[size] = commands.add(command);
    if (time > 0 && time < LAST_DATE) columns.times[size] = time;
    if (session !== 0) columns.sessions[size] = session;
    if (outcome) outcomes[size] = outcome;
    size++;
  });
  if (outcomes.length > 0) outcomes.length = size;
  return { history: sliceHistory({ commands: commands.values, outcomes, ...columns }, 0, size), skipped };
}

function allocate(capacity: number, old?: Columns): Columns {
  const columns = {
    ids: new Int32Array(capacity),
    times: new Float64Array(capacity),
    sessions: new Int32Array(capacity),
  };
  if (old) for (const key of ['ids', 'times', 'sessions'] as const) columns[key].set(old[key]);
  return columns;
}

export function commandAt({ commands, ids }: History, entry: EntryIndex): string {
  return commands[ids[entry]!]!;
}

export function isFailure(exit: number | undefined): boolean {
  return exit !== undefined && exit !== 0 && !STOPPED.has(exit);
}

export function hasFailed({ outcomes }: History, entry: EntryIndex): boolean {
  return isFailure(outcomes[entry]?.exit);
}

/** False where the status is unknown, so this is not the opposite of `hasFailed`. */
export function hasSucceeded({ outcomes }: History, entry: EntryIndex): boolean {
  return outcomes[entry]?.exit === 0;
}

/** A view of a range of entries. It shares `commands`, some of which may no longer occur. */
export function sliceHistory(
  { commands, ids, times, sessions, outcomes }: History,
  start: EntryIndex,
  end?: EntryIndex,
): History {
  return {
    commands,
    ids: ids.subarray(start, end),
    times: times.subarray(start, end),
    sessions: sessions.subarray(start, end),
    outcomes: outcomes.slice(start, end),
  };
}

/** The entries that pass. Like a slice, the result shares `commands`. */
export function pickEntries(
  { commands, ids, times, sessions, outcomes }: History,
  keep: (entry: EntryIndex) => boolean,
): History {
  const kept = ids.map((_, entry) => Number(keep(entry)));
  const isKept = (_: unknown, entry: EntryIndex): boolean => kept[entry] === 1;
  return {
    commands,
    ids: ids.filter(isKept),
    times: times.filter(isKept),
    sessions: sessions.filter(isKept),
    outcomes: Array.from(outcomes).filter(isKept),
  };
}

/** The history with some commands reworded. Those that end up alike count as one. */
export function withCommands(history: History, reworded: ReadonlyMap<CommandId, string>): History {
  if (reworded.size === 0) return history;
  const commands = history.commands.map((command, id) => reworded.get(id) ?? command);
  const firstId = new Map<string, CommandId>();
  const newId = new Int32Array(commands.length).map((_, id) => id);
  for (const [id, text] of reworded) {
    newId[id] = firstId.get(text) ?? id;
    firstId.set(text, newId[id]);
  }
  return { ...history, commands, ids: history.ids.map((id) => newId[id]!) };
}

/** How many entries each command has. */
export function commandCounts({ commands, ids }: History): Int32Array {
  const counts = new Int32Array(commands.length);
  for (let entry = 0; entry < ids.length; entry++) counts[ids[entry]!]!++;
  return counts;
}

export function distinctCount(history: History): number {
  return commandCounts(history).reduce((total, count) => total + Math.sign(count), 0);
}

export function isoTime(time: number): string | null {
  return time > 0 ? new Date(time * 1000).toISOString() : null;
}
