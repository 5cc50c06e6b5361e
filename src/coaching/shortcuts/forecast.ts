import type { Replay, Uses } from '../../core/analysis/replay.ts';
import { DAY_SECONDS } from '../../system/dates.ts';

/** What a shortcut names: only programs, subcommands and flags; a host, folder or the like; or a file in the current folder. */
export type ShortcutScope = 'habit' | 'project' | 'file';

/** Without timestamps, this many commands stand in for a day's work. */
const COMMANDS_A_DAY = 60;
/** Ways of working change over months. The files, hosts and folders that one works on change within weeks. */
const HALF_LIFE_DAYS = { habit: 200, project: 20 };
/** Discounts shortcuts for a project, since even an active project ends. */
const PROJECT_CONFIDENCE = 0.6;
/** A habit spread over this many days is trusted half as much as one spread over very many. */
const SPREAD_DAYS = 3;
/** A habit is half given up on when it has been quiet this many times longer than ever before. */
const PATIENCE = { habit: 4, project: 2 };

/** A command typed on fewer days than this counts as a one-off task. */
const MIN_DAYS = { file: 5, other: 3 };
/** This share of the latest uses may be strays, which do not revive a habit. */
const STRAY_SHARE = 0.05;
/** In a short history, the minimum is lowered to its number of days divided by this. */
const DAYS_TO_TELL = 3;

/** Judges how much past typing says about future typing. Days are those with commands, so a holiday ages nothing. */
export class Forecast {
  /** How much each stream position counts: 1 today, half as much a half-life ago. */
  readonly weights: Float64Array;
  private readonly dayWeights: { habit: Float64Array; project: Float64Array };
  /** Scratch space, all zero between calls. */
  private readonly perDay: Int32Array;
  private readonly days: Int32Array;
  private readonly today: number;

  /** The forecast as it was just before entry `end`. */
  constructor({ stream: { entries } }: Replay, dayOfEntry: Int32Array, end: number) {
    this.today = dayOfEntry[end - 1] ?? 0;
    this.days = new Int32Array(entries.length);
    this.perDay = new Int32Array(this.today + 1);
    const decay = (halfLife: number): Float64Array =>
      new Float64Array(this.today + 1).map((_, day) => 2 ** ((day - this.today) / halfLife));
    const habit = decay(HALF_LIFE_DAYS.habit);
    const project = decay(HALF_LIFE_DAYS.project);
    this.weights = new Float64Array(this.days.length);
    let habitTotal = 0;
    let projectTotal = 0;
    for (let at = 0; at < this.days.length; at++) {
      if (entries[at]! >= end) continue;
      this.days[at] = dayOfEntry[entries[at]!]!;
      this.weights[at] = habit[this.days[at]!]!;
      habitTotal += this.weights[at]!;
      projectTotal += project[this.days[at]!]!;
    }
    this.dayWeights = { habit, project: project.map((weight) => (weight * habitTotal) / projectTotal) };
  }

  /** The share of its weighted savings to expect again: low for a burst and for what has gone quiet, 0 for what has passed. */
  persistence({ starts }: Uses, subject: ShortcutScope): number {
    const kind = subject === 'habit' ? 'habit' : 'project';
    const { perDay, dayWeights } = this;
    const days: number[] = [];
    for (let use = 0; use < starts.length; use++) {
      const day = this.days[starts[use]!]!;
      if (perDay[day]!++ === 0) days.push(day);
    }
    let weight = 0;
    let projectWeight = 0;
    let squares = 0;
    let longestGap = 1;
    let lastDay: number | undefined;
    let lastRegularDay = 0;
    let counted = 0;
    const sorted = new Int32Array(days).sort();
    for (const day of sorted) {
      if (counted < starts.length * (1 - STRAY_SHARE)) lastRegularDay = day;
      counted += perDay[day]!;
      weight += perDay[day]! * dayWeights.habit[day]!;
      projectWeight += perDay[day]! * dayWeights.project[day]!;
      squares += perDay[day]! ** 2;
      longestGap = Math.max(longestGap, day - (lastDay ?? day));
      lastDay = day;
      perDay[day] = 0;
    }
    const isQuietForLongerThanUsed = this.today - lastRegularDay > lastRegularDay - sorted[0]! + 1;
    if (isQuietForLongerThanUsed || days.length < this.leastDays(subject)) return 0;
    const alive = 1 / (1 + ((this.today - lastDay!) / (PATIENCE[kind] * longestGap)) ** 2);
    // The number of days that would give this much concentration if use were even.
    const spread = starts.length ** 2 / squares;
    const trend = kind === 'project' ? Math.min(1, projectWeight / weight) * PROJECT_CONFIDENCE : 1;
    return (alive * trend * spread) / (spread + SPREAD_DAYS);
  }

  private leastDays(subject: ShortcutScope): number {
    return subject === 'file' ? MIN_DAYS.file : Math.min(MIN_DAYS.other, this.today / DAYS_TO_TELL);
  }
}

/** For each entry, the number of its day among those with commands. */
export function workingDays(times: Float64Array): Int32Array {
  let day = 0;
  let previous = -1;
  return new Int32Array(times.length).map((_, entry) => {
    const key = times[entry]! > 0 ? Math.floor(times[entry]! / DAY_SECONDS) : -2 - Math.floor(entry / COMMANDS_A_DAY);
    // Shells that write as they exit leave entries slightly out of order, which starts no new day.
    if (key > previous || (key < 0 && key !== previous)) {
      day++;
      previous = key;
    }
    return day;
  });
}
