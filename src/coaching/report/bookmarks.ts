import * as z from 'zod/mini';
import type { History } from '../../core/history/history.ts';
import { localDay } from '../../system/dates.ts';
import { sha256 } from '../../system/digest.ts';
import { ownPath } from '../../system/own-files.ts';
import { readStored } from '../../system/stored.ts';
import { writePrivate } from '../../system/write.ts';
import type { Period } from './period.ts';

const VERSION = 1;
/** Bookmarks are stored with hashes of this length. */
const HASH_LENGTH = 6;
const TAIL = 200;
/** A position is accepted if this many commands match in their old order. */
const PROOF = 8;
/** Erasing duplicates takes commands out of the old order. */
const MAX_GAP = 10;

/** Where a report ended: the number of entries then, and short hashes of the last masked commands. */
const bookmarkSchema = z.object({ day: z.string(), entries: z.number(), tail: z.array(z.string()) });
const stateSchema = z.object({ histories: z.record(z.string(), z.array(bookmarkSchema)) });
type Bookmark = z.infer<typeof bookmarkSchema>;

export interface UndatedPeriod extends Period {
  /** Notes where this report ended. */
  save(): void;
}

/**
 * What was added to a history without timestamps since the last report on an earlier day.
 * Without a `key` the source cannot be read again, so nothing is remembered.
 */
export function undatedPeriod(history: History, key: string | undefined, now: Date): UndatedPeriod {
  const file = ownPath('report');
  const format = {
    what: 'The record of earlier reports',
    version: VERSION,
    schema: stateSchema,
    fix: 'Delete it. The next report will then cover the whole history.',
  };
  const histories = (key === undefined ? undefined : readStored(file, format))?.histories ?? {};
  const day = localDay(now.getTime() / 1000);
  const earlier = (histories[key ?? ''] ?? []).filter((bookmark) => bookmark.day < day).slice(-2);
  const hashOf = hasher(history);
  const end = withoutOwnCommands(history);
  const [start, previousStart] = earlier.toReversed().map((bookmark) => placeOf(bookmark, hashOf, end));
  const first = start ?? 0;
  const tail = Array.from({ length: Math.min(TAIL, end) }, (_, index) => hashOf(end - Math.min(TAIL, end) + index));
  return {
    basis: start === undefined ? 'whole' : 'since-last-report',
    from: start === undefined ? null : earlier.at(-1)!.day,
    to: null,
    lostPlace: earlier.length > 0 && start === undefined,
    includes: (entry) => entry >= first && entry < end,
    precedes: (entry) => entry < first,
    wasPrevious:
      start !== undefined && previousStart !== undefined
        ? (entry) => entry >= previousStart && entry < start
        : undefined,
    save() {
      if (key !== undefined)
        writePrivate(
          file,
          JSON.stringify({
            version: VERSION,
            histories: { ...histories, [key]: [...earlier, { day, entries: end, tail }] },
          }),
        );
    },
  };
}

/** Asking for a report adds a line to the history, which must not make the next one differ. */
function withoutOwnCommands({ commands, ids }: History): number {
  return ids.findLastIndex((id) => !commands[id]!.startsWith('coach report')) + 1;
}

function hasher({ commands, ids }: History): (entry: number) => string {
  const hashes: string[] = [];
  return (entry) => {
    hashes[ids[entry]!] ??= sha256(commands[ids[entry]!]!).slice(0, HASH_LENGTH);
    return hashes[ids[entry]!]!;
  };
}

/** The entry after the bookmark. Cutting a history only moves it towards the start, so the search goes that way. */
function placeOf({ entries, tail }: Bookmark, hashOf: (entry: number) => string, end: number): number | undefined {
  let best: { place: number; score: number } | undefined;
  for (let place = Math.min(entries, end); place > 0 && best?.score !== tail.length; place--) {
    let matched = 0;
    let skipped = 0;
    for (let at = tail.length - 1; at >= 0 && matched < place; matched++) {
      const found = tail.lastIndexOf(hashOf(place - 1 - matched), at);
      if (found < 0 || at - found > MAX_GAP) break;
      skipped += at - found;
      at = found - 1;
    }
    const score = matched - skipped / 2;
    // Fewer will do where the cut has left no more.
    if (score >= Math.min(PROOF, tail.length, Math.max(place, 2)) && score > (best?.score ?? 0))
      best = { place, score };
  }
  return best?.place;
}
