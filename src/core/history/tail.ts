import fs from 'node:fs';
import { CoachError, fileError } from '../../system/errors.ts';
import { encodingOf } from '../../system/text.ts';
import { MAX_HISTORY_BYTES, sourceName } from './bytes.ts';
import { collectHistory, type History, sliceHistory } from './history.ts';
import type { Parsed } from './parse.ts';
import { STAMPED_REACH } from './readers/bash.ts';

/** What the caller will keep, so that less can be read. */
export interface Newest {
  count: number;
  /** Only entries from this time on are counted. */
  since?: number;
  /** Other files are merged with this one. */
  merged?: boolean;
}

/** The head shows the encoding and the format, and holds a table's heading. */
const HEAD_BYTES = 8192;
/** Bytes read at first. It is generous, because an older entry can reveal that a word in a newer one is a secret. */
const FIRST_WINDOW = 2 << 20;
const GROWTH = 4;
/**
 * How many entries to drop from the start: those of the head, plus the most lines that one entry can have. bash does
 * not mark where an entry begins, so a reader that starts in mid-file may misread up to this many.
 */
const UNSURE_ENTRIES = HEAD_BYTES / 2 + STAMPED_REACH;

/** The newest entries of a large text file, or undefined where it takes the whole file to find them. */
export function readTail(
  file: string,
  size: number,
  newest: Newest,
  parse: (bytes: Buffer) => Parsed,
): Parsed | undefined {
  // Without times, only the whole files show that one is a copy of another.
  const needsTimes = newest.merged === true && size <= MAX_HISTORY_BYTES;
  for (let window = FIRST_WINDOW; window + HEAD_BYTES < size; window = Math.min(window * GROWTH, MAX_HISTORY_BYTES)) {
    const parsed = parse(bothEnds(file, size, window));
    const history = sliceHistory(parsed.history, UNSURE_ENTRIES);
    const hasNoTimes = newest.since !== undefined && history.ids.length > 0 && !parsed.history.times.some(Boolean);
    if (isEnough(history, newest, needsTimes) || (hasNoTimes && !needsTimes))
      return { ...parsed, history: withoutUnused(history) };
    if (window === MAX_HISTORY_BYTES)
      throw new CoachError(
        `The newest ${newest.count} entries of ${sourceName(file)} take more than the limit of 256 MiB.`,
        'Give --max-lines a smaller number.',
      );
  }
  return undefined;
}

function isEnough({ times }: History, { count, since }: Newest, needsTimes: boolean): boolean {
  const from = since ?? Number(needsTimes);
  if (times.reduce((total, time) => total + Number(time >= from), 0) >= count) return true;
  return since !== undefined && (times.find(Boolean) ?? since) < since;
}

/** Drops the commands that no entry uses any more, which may be fragments from where the file was cut. */
function withoutUnused({ commands, ids, times }: History): History {
  return collectHistory((emit) => {
    for (let entry = 0; entry < ids.length; entry++) emit({ command: commands[ids[entry]!]!, time: times[entry] });
  }).history;
}

/** The head joined to the last `window` bytes, with no character cut in two. */
function bothEnds(file: string, size: number, window: number): Buffer {
  const head = readRange(file, 0, HEAD_BYTES);
  const tail = readRange(file, size - window - (size % 2), size);
  if (encodingOf(head) !== 'utf8') return Buffer.concat([head, tail]);
  const lineEnd = tail.includes('\n') ? '\n' : '\r';
  return Buffer.concat([head.subarray(0, head.lastIndexOf(lineEnd) + 1), tail.subarray(tail.indexOf(lineEnd) + 1)]);
}

export function readRange(file: string, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, start));
  } catch (error) {
    throw fileError('read', sourceName(file), error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
