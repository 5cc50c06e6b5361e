import type { Shell } from '../../shells/shell.ts';
import { ROOT_WRAPPERS } from '../../shells/syntax/wrappers.ts';
import type { History } from '../history/history.ts';
import { hasFailed, hasSucceeded } from '../history/history.ts';
import type { EntryIndex, Index, Indexes } from '../history/indexes.ts';
import { Interner } from '../history/interner.ts';
import { TRACK_RECORD, trackRecords } from './track-records.ts';
import { isPlainLine, wordKey, wordsOf } from './words.ts';

/** A place in `Corpus.lines`. */
export type LineId = Index<'line'>;
/** A place in `Corpus.vocabulary`. */
export type WordId = Index<'word'>;

/** A history split into words. A *line* is a distinct command after variants in spacing and quoting are merged. */
export interface Corpus {
  history: History;
  shell: Shell;
  lines: string[];
  /** For each of the history's commands, its line. */
  lineOfCommand: Indexes<LineId>;
  /** For each line, its `TRACK_RECORD` over the whole history. */
  trackRecords: Uint8Array;
  /** For a line that has a twin with `sudo` in front, that twin. Otherwise -1. */
  asRoot: Indexes<LineId>;
  /** For each entry, its line, or -1 where it is no use of it or only repeats the entry before. */
  lineOfEntry: Indexes<LineId>;
  /** For each line: how many entries count for it, and the last of them. */
  counts: Int32Array;
  lastEntry: Indexes<EntryIndex>;
  /** Each distinct word, by its `wordKey`. */
  vocabulary: Interner;
  /** The words of line `n` are `words[starts[n]]` up to `words[starts[n + 1]]`, as numbers in `vocabulary`. */
  words: Indexes<WordId>;
  starts: Int32Array;
}

/** A longer gap than this, in seconds, means that two commands are unrelated. */
const PAUSE = 600;

/** `expand` may rewrite a command first, to count through aliases. */
export function buildCorpus(history: History, shell: Shell, expand?: (command: string) => string): Corpus {
  const lines: string[] = [];
  const lineKeys = new Interner();
  const vocabulary = new Interner();
  const lineOfCommand = new Int32Array(history.commands.length);
  const starts = new Int32Array(history.commands.length + 1);
  let words = new Int32Array(1024);
  let size = 0;
  const addWord = (id: WordId): void => {
    if (size === words.length) words = grown(words);
    words[size++] = id;
  };
  history.commands.forEach((typed, id) => {
    const command = expand ? expand(typed) : typed;
    const spelled = isPlainLine(command) && !shell.ignoresCase ? undefined : wordsOf(command, shell);
    const keys = spelled?.map((word) => wordKey(word, shell));
    const line = lineKeys.add(keys?.join(' ') ?? command);
    lineOfCommand[id] = line;
    if (line < lines.length) return;
    // The first spelling stands for the others.
    lines.push(spelled && command.includes('  ') ? spelled.join(' ') : command);
    if (keys) for (const key of keys) addWord(vocabulary.add(key));
    for (let start = 0; !keys && start < command.length; ) {
      const space = command.indexOf(' ', start);
      const end = space < 0 ? command.length : space;
      addWord(vocabulary.add(command, start, end));
      start = end + 1;
    }
    starts[line + 1] = size;
  });
  const asRoot = new Int32Array(lines.length).fill(-1);
  const wrappers = [...ROOT_WRAPPERS].flatMap((word) => vocabulary.find(word) ?? []);
  for (let line = 0; wrappers.length > 0 && line < lines.length; line++) {
    if (!wrappers.includes(words[starts[line]!]!)) continue;
    const key = lineKeys.values[line]!;
    const plain = lineKeys.find(key.slice(key.indexOf(' ') + 1));
    if (plain !== undefined && plain !== line) asRoot[plain] = line;
  }
  const records = trackRecords(history, lineOfCommand, lines.length);
  return withHistory(
    { shell, lines, lineOfCommand, trackRecords: records, asRoot, vocabulary, words, starts },
    history,
  );
}

function grown(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/** The same words, counted over other entries of the same history. */
export function withHistory(
  corpus: Omit<Corpus, 'history' | 'lineOfEntry' | 'counts' | 'lastEntry'>,
  history: History,
): Corpus {
  const { ids } = history;
  const lineOfEntry = new Int32Array(ids.length);
  const counts = new Int32Array(corpus.lines.length);
  const lastEntry = new Int32Array(corpus.lines.length);
  let previous = -1;
  for (let entry = 0; entry < ids.length; entry++) {
    const typed = corpus.lineOfCommand[ids[entry]!]!;
    const isInDoubt = history.outcomes.length > 0 || corpus.asRoot[typed]! >= 0;
    const line = isInDoubt && !isUse(corpus, history, entry) ? -1 : typed;
    const counted = line >= 0 && (line !== previous || !follows(history, entry - 1, entry));
    lineOfEntry[entry] = counted ? line : -1;
    previous = line;
    if (!counted) continue;
    counts[line]!++;
    lastEntry[line] = entry;
  }
  return { ...corpus, history, lineOfEntry, counts, lastEntry };
}

/** A failed run is a use of a line that has worked, as with tests. A line that was retried with `sudo` has failed. */
function isUse(
  { lineOfCommand, trackRecords: records, asRoot }: Pick<Corpus, 'lineOfCommand' | 'trackRecords' | 'asRoot'>,
  history: History,
  entry: EntryIndex,
): boolean {
  if (hasSucceeded(history, entry)) return true;
  const line = lineOfCommand[history.ids[entry]!]!;
  if (asRoot[line] === lineOfCommand[history.ids[entry + 1] ?? -1] && follows(history, entry, entry + 1)) return false;
  return records[line] === 0 ? !hasFailed(history, entry) : records[line] === TRACK_RECORD.worked;
}

/** True where `later` was typed in the same shell as `earlier`, without a long pause. */
export function follows({ times, sessions }: History, earlier: EntryIndex, later: EntryIndex): boolean {
  return (
    sessions[earlier] === sessions[later] &&
    (times[earlier] === 0 || times[later] === 0 || Math.abs(times[later]! - times[earlier]!) <= PAUSE)
  );
}

/** The entry's line, whether or not the entry counts for it. */
export function lineOf({ lineOfCommand, history }: Corpus, entry: EntryIndex): LineId {
  return lineOfCommand[history.ids[entry]!]!;
}

export function wordCount({ starts }: Corpus, line: LineId): number {
  return starts[line + 1]! - starts[line]!;
}

/** The number of the word at `index`, or -1 past the end of the line. */
export function wordAt({ words, starts }: Corpus, line: LineId, index: number): WordId {
  const at = starts[line]! + index;
  return at < starts[line + 1]! ? words[at]! : -1;
}

/** The line's words as the user spells them. */
export function lineWords({ lines, shell }: Corpus, line: LineId): string[] {
  return wordsOf(lines[line]!, shell);
}

export function programOf(corpus: Corpus, line: LineId): string {
  return corpus.vocabulary.values[wordAt(corpus, line, 0)] ?? '';
}
