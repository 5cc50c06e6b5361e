import type { Replay, Uses } from '../analysis/replay.ts';

/** Without timestamps, this many commands stand in for a day's work. */
const COMMANDS_A_DAY = 60;
/** Ways of working change over months. The files, hosts and folders that one works on change within weeks. */
const HALF_LIFE_DAYS = { habit: 200, project: 20 };
/** Even a project that is busy today will end. */
const PROJECT_CONFIDENCE = 0.6;
/** A habit spread over this many days is trusted half as much as one spread over very many. */
const SPREAD_DAYS = 6;
/** A habit is half given up on when it has been quiet this many times longer than ever before. */
const PATIENCE = { habit: 4, project: 2 };

/** Judges how much past typing says about future typing. Days are those with commands, so a holiday ages nothing. */
export class Outlook {
  /** How much each stream position counts: 1 today, half as much a half-life ago. */
  readonly weights: Float64Array;
  private readonly projectWeights: Float64Array;
  private readonly days: Int32Array;
  private readonly today: number;

  constructor({ stream, corpus }: Replay) {
    const dayOfEntry = workingDays(corpus.history.times);
    this.today = dayOfEntry.at(-1) ?? 0;
    this.days = stream.entries.map((entry) => dayOfEntry[entry]!);
    const decay = (halfLife: number): Float64Array =>
      new Float64Array(this.days.length).map((_, at) => 2 ** ((this.days[at]! - this.today) / halfLife));
    const total = (weights: Float64Array): number => weights.reduce((sum, weight) => sum + weight, 0);
    this.weights = decay(HALF_LIFE_DAYS.habit);
    const project = decay(HALF_LIFE_DAYS.project);
    const scale = total(this.weights) / total(project);
    this.projectWeights = project.map((weight) => weight * scale);
  }

  /** The share of its weighted savings to expect again: low for a burst, and for what has gone quiet. */
  persistence({ starts }: Uses, kind: 'habit' | 'project'): number {
    const perDay = new Map<number, number>();
    let weight = 0;
    let projectWeight = 0;
    for (const start of starts) {
      perDay.set(this.days[start]!, (perDay.get(this.days[start]!) ?? 0) + 1);
      weight += this.weights[start]!;
      projectWeight += this.projectWeights[start]!;
    }
    const days = [...perDay.keys()].sort((a, b) => a - b);
    const longestGap = days.reduce((longest, day, index) => Math.max(longest, day - (days[index - 1] ?? day)), 1);
    const alive = 1 / (1 + ((this.today - days.at(-1)!) / (PATIENCE[kind] * longestGap)) ** 2);
    // The number of days that would give this much concentration if use were even.
    const spread = starts.length ** 2 / [...perDay.values()].reduce((squares, count) => squares + count * count, 0);
    const trend = kind === 'project' ? Math.min(1, projectWeight / weight) * PROJECT_CONFIDENCE : 1;
    return (alive * trend * spread) / (spread + SPREAD_DAYS);
  }
}

function workingDays(times: Float64Array): Int32Array {
  let day = 0;
  let previous = -1;
  return new Int32Array(times.length).map((_, entry) => {
    const key = times[entry]! > 0 ? Math.floor(times[entry]! / 86_400) : -2 - Math.floor(entry / COMMANDS_A_DAY);
    // Shells that write as they exit leave entries slightly out of order, which starts no new day.
    if (key > previous || (key < 0 && key !== previous)) {
      day++;
      previous = key;
    }
    return day;
  });
}
