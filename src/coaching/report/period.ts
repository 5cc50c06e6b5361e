import type { History } from '../../core/history/history.ts';
import type { LoadedHistory } from '../../core/history/load.ts';
import { localDay, midnight } from '../../system/dates.ts';

/** Which entries a report is about, and which it compares them with. */
export interface Period {
  /** `dates`: by timestamp. `since-last-report`: by position. `whole`: no earlier report could be placed. */
  basis: 'dates' | 'since-last-report' | 'whole';
  /** Local days, or null where the history cannot tell. */
  from: string | null;
  to: string | null;
  /** An earlier report exists, but the history no longer holds the place where it ended. */
  lostPlace?: boolean;
  includes(entry: number): boolean;
  precedes(entry: number): boolean;
  /** Undefined where there is nothing to compare with. */
  wasPrevious?: (entry: number) => boolean;
}

export const DAYS = 7;
const RECENT_ENTRIES = 20;

/** People turn timestamps on and off, so the newest entries decide. */
export function hasTimestamps({ times }: History): boolean {
  const recent = times.subarray(-RECENT_ENTRIES);
  return recent.filter((time) => time > 0).length > recent.length / 2;
}

/** False where only the record has times and it began after `start`, so that a period from then would miss lines. */
export function isDatedFrom({ history: { times }, record }: LoadedHistory, start: number): boolean {
  if (!record || record.since <= start) return true;
  return times[times.findIndex((time) => time >= record.since) - 1] !== 0;
}

/** Today and the six local days before it, or everything from `since`, against as long a time before that. */
export function datedPeriod(
  { times }: History,
  now: Date,
  since?: number,
  isCovered: (start: number) => boolean = () => true,
): Period {
  const start = since ?? midnight(now, 1 - DAYS);
  const end = midnight(now, 1);
  const previousStart = since === undefined ? midnight(now, 1 - 2 * DAYS) : 2 * since - now.getTime() / 1000;
  const wasPrevious = (entry: number): boolean =>
    times[entry]! > 0 && times[entry]! >= previousStart && times[entry]! < start;
  return {
    basis: 'dates',
    from: localDay(start),
    to: localDay(now.getTime() / 1000),
    includes: (entry) => times[entry]! > 0 && times[entry]! >= start && times[entry]! < end,
    precedes: (entry) => times[entry]! < start || times[entry] === 0,
    wasPrevious: isCovered(previousStart) && times.some((time) => time > 0 && time < start) ? wasPrevious : undefined,
  };
}

/** Commands on each local day of a dated period. */
export function activityByDay({ times }: History, { from, to }: Period): { date: string; commands: number }[] {
  if (from === null || to === null) return [];
  const counts = new Map<string, number>();
  for (let day = midnight(new Date(`${from}T12:00`)); localDay(day) <= to; day = midnight(new Date(day * 1000), 1))
    counts.set(localDay(day), 0);
  for (const time of times) counts.set(localDay(time), (counts.get(localDay(time)) ?? 0) + 1);
  return [...counts].map(([date, commands]) => ({ date, commands }));
}
