import { type History, isFailure } from '../history/history.ts';
import type { Indexes } from '../history/indexes.ts';
import type { LineId } from './corpus.ts';

/** What the exit statuses say of a line. Where they say too little, its value is 0. */
export const TRACK_RECORD = { worked: 1, neverWorked: 2 };

/** Fewer failures do not outweigh the runs whose status is unknown. */
const TELLING_FAILURES = 3;

/** The track record of each line. One that was stopped on purpose, as a server is, has worked. */
export function trackRecords(
  { ids, outcomes }: History,
  lineOfCommand: Indexes<LineId>,
  lineCount: number,
): Uint8Array {
  const records = new Uint8Array(lineCount);
  const failures = new Int32Array(lineCount);
  for (let entry = 0; entry < outcomes.length; entry++) {
    const exit = outcomes[entry]?.exit;
    if (exit === undefined) continue;
    const line = lineOfCommand[ids[entry]!]!;
    if (!isFailure(exit)) records[line] = TRACK_RECORD.worked;
    else if (++failures[line]! >= TELLING_FAILURES) records[line] ||= TRACK_RECORD.neverWorked;
  }
  return records;
}
