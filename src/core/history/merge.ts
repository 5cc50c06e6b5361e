import { collectHistory, type History } from './history.ts';
import { Interner } from './interner.ts';

/** Two files without timestamps overlap where this many entries in a row agree. */
const OVERLAP = 16;
/** Different programs record slightly different times for one command. */
const SAME_MOMENT = [0, -1, 1];

/** One history in order of time. An entry that several files hold is counted once. Files of a series are no backups of each other. */
export function mergeHistories(given: History[], areSeries = false): History {
  if (given.length === 1) return given[0]!;
  // The first copy of an entry is kept, so the sources that know most about theirs go first.
  const histories = given
    .map((history) => ({ history, rank: detail(history) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ history }) => history);
  const commands = new Interner();
  const stamped = new Map<string, number>();
  const runs = new Set<number>();
  const earlier: Int32Array[] = [];
  const rows: { part: number; entry: number; order: number }[] = [];
  histories.forEach((history, part) => {
    const shared = history.commands.map((command) => commands.add(command));
    const ids = history.ids.map((id) => shared[id]!);
    const copied = copiedRuns(ids, runs, earlier);
    const matched = new Map<string, number>();
    const added: string[] = [];
    const isUnmatched = (key: string): boolean => (stamped.get(key) ?? 0) > (matched.get(key) ?? 0);
    // An entry without a time stays behind the one before it.
    let order = 0;
    ids.forEach((id, entry) => {
      const time = history.times[entry]!;
      order = time || order;
      const twin =
        time > 0 ? SAME_MOMENT.map((shift) => `${Math.floor(time) + shift} ${id}`).find(isUnmatched) : undefined;
      if (twin) matched.set(twin, (matched.get(twin) ?? 0) + 1);
      else if (time > 0 || !copied[entry]) {
        if (time > 0) added.push(`${Math.floor(time)} ${id}`);
        rows.push({ part, entry, order });
      }
    });
    for (const key of added) stamped.set(key, (stamped.get(key) ?? 0) + 1);
    if (!areSeries) earlier.push(ids);
  });
  return collectHistory((emit) => {
    for (const { part, entry } of rows.sort((a, b) => a.order - b.order)) {
      const { commands: texts, ids, times, sessions, outcomes } = histories[part]!;
      // Commands from different files never form a sequence.
      const session = sessions[entry]! * histories.length + part;
      emit({ command: texts[ids[entry]!]!, time: times[entry], session, outcome: outcomes[entry] });
    }
  }).history;
}

function detail({ outcomes, times }: History): number {
  return outcomes.length > 0 ? 2 : Number(times.some(Boolean));
}

// Their product stays below 2^53, so the arithmetic is exact.
const HASH_BASE = 131;
const HASH_MODULUS = 35_184_372_088_777;

/** Marks the entries that repeat a stretch of an earlier file, and adds this file's stretches to `runs`. */
function copiedRuns(ids: Int32Array, runs: Set<number>, earlier: Int32Array[]): Uint8Array {
  const copied = new Uint8Array(ids.length);
  const hashes: number[] = [];
  for (let start = 0; start + OVERLAP <= ids.length; start++) {
    const run = ids.subarray(start, start + OVERLAP);
    // A few commands in a loop look the same on any machine, so they prove no copy.
    if (new Set(run).size < OVERLAP / 2) continue;
    hashes.push(run.reduce((hash, id) => (hash * HASH_BASE + id + 1) % HASH_MODULUS, 0));
    if (runs.has(hashes.at(-1)!)) copied.fill(1, start, start + OVERLAP);
  }
  for (const hash of hashes) runs.add(hash);
  // A backup is the beginning of its original, however short or repetitive both are.
  for (const other of earlier) {
    const length = Math.min(other.length, ids.length);
    if (ids.subarray(0, length).every((id, entry) => id === other[entry])) copied.fill(1, 0, length);
  }
  return copied;
}
