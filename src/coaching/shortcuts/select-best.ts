import type { Uses } from '../../core/analysis/replay.ts';
import { countWhile } from '../../system/text.ts';

export interface Option {
  uses: Uses;
  /** The keystrokes that calling it costs. */
  cost: number;
  /** The share of its past savings that can be expected again. */
  confidence: number;
}

/** For each option, the others that serve some of its lines, each cut down to the uses that do. */
type Competitors<T> = Map<T, Map<T, Option>>;

/** Picked beyond the number asked for and then pruned, since a later pick can make an earlier one needless. */
const SPARE = 15;
/** How many spare options survive the first pruning, to replace redundant ones in the second. */
const LAST_SPARE = 3;
/** What a shortcut must add to the others, as a share of what it would save alone. */
const MIN_OWN_SHARE = 0.08;

/** The saving that the options credited so far bring at each stream position. */
class Credit {
  readonly saved: Float64Array;
  private readonly weights: Float64Array;

  constructor(weights: Float64Array) {
    this.weights = weights;
    this.saved = new Float64Array(weights.length);
  }

  /** What `option` adds. `take` of that is credited, a sequence's saving being spread over its lines. */
  gain({ uses: { starts, replaced, steps }, cost }: Option, take = 0): number {
    const { saved, weights } = this;
    let total = 0;
    for (let use = 0; use < starts.length; use++) {
      const start = starts[use]!;
      let extra = replaced[use]! - cost - saved[start]!;
      for (let step = 1; step < steps; step++) extra -= saved[start + step]!;
      if (extra <= 0) continue;
      total += extra * weights[start]!;
      if (take > 0) for (let step = 0; step < steps; step++) saved[start + step]! += (extra * take) / steps;
    }
    return total;
  }
}

/**
 * The `top` options that save the most together, best first. Each is judged by what it adds to `owned` and to the others.
 * `isAllowed` may be slow: it is asked only of an option that is about to be picked.
 */
export function selectBest<T extends Option>(
  options: T[],
  owned: Option[],
  weights: Float64Array,
  top: number,
  isAllowed: (option: T) => boolean,
): T[] {
  const credit = new Credit(weights);
  const alone = new Map(options.map((option) => [option, credit.gain(option)]));
  const addsEnough = (option: T, gain: number): boolean => gain > MIN_OWN_SHARE * alone.get(option)!;
  for (const option of owned) credit.gain(option, 1);
  const base = credit.saved.slice();

  const queue = options
    .map((option) => ({ option, value: alone.get(option)! * option.confidence }))
    .sort((a, b) => a.value - b.value);
  const chosen: T[] = [];
  while (chosen.length < top + SPARE && queue.length > 0) {
    const { option } = queue.pop()!;
    const gain = credit.gain(option);
    const value = gain * option.confidence;
    if (!addsEnough(option, gain)) continue;
    // Gains only shrink, so an option whose fresh value still leads is the best one.
    const place = countWhile(queue.length, (index) => queue[index]!.value <= value);
    if (place < queue.length) queue.splice(place, 0, { option, value });
    else if (isAllowed(option)) {
      credit.gain(option, option.confidence);
      chosen.push(option);
    }
  }

  const competitors = competitorsAmong(chosen, weights.length);
  const gainBesideCompetitors = (option: T, certain: boolean): number => {
    credit.saved.set(base);
    for (const competitor of competitors.get(option)!.values()) {
      // Whoever runs a routine's shortcut cannot also use a shorter one on its lines, so each line carries the whole saving.
      const whole = competitor.uses.steps > option.uses.steps ? competitor.uses.steps : 1;
      credit.gain(competitor, certain ? whole : competitor.confidence);
    }
    return credit.gain(option);
  };
  const worth = (option: T): number => option.confidence * gainBesideCompetitors(option, false);
  dropDominated(competitors, top + LAST_SPARE, worth);
  // Drop options that others almost fully cover. This comes last, or a general shortcut could lose to narrower ones that
  // are then dropped themselves.
  return dropDominated(competitors, top, (option) =>
    addsEnough(option, gainBesideCompetitors(option, true)) ? worth(option) : -1 / alone.get(option)!,
  );
}

/** Drops the weakest until `size` are left and none has a negative value. Dropping one can only raise its competitors. */
function dropDominated<T>(competitors: Competitors<T>, size: number, score: (option: T) => number): T[] {
  const values = new Map([...competitors.keys()].map((option) => [option, score(option)]));
  const outdated = new Set<T>();
  while (values.size > 0) {
    const [weakest, value] = [...values].reduce((a, b) => (b[1] < a[1] ? b : a));
    if (outdated.delete(weakest)) values.set(weakest, score(weakest));
    else if (value >= 0 && values.size <= size) break;
    else {
      values.delete(weakest);
      competitors.delete(weakest);
      for (const [option, others] of competitors) if (others.delete(weakest)) outdated.add(option);
    }
  }
  return [...values.keys()];
}

function competitorsAmong<T extends Option>(options: T[], positions: number): Competitors<T> {
  const competitors: Competitors<T> = new Map(options.map((option) => [option, new Map()]));
  const servers: number[][] = new Array(positions);
  options.forEach(({ uses }, index) => {
    addServer(servers, uses, index);
  });
  options.forEach((competitor, own) => {
    sharedUses(servers, competitor.uses, own).forEach((uses, index) => {
      competitors
        .get(options[index]!)!
        .set(competitor, { uses, cost: competitor.cost, confidence: competitor.confidence });
    });
  });
  return competitors;
}

/** `servers` lists, for each stream position, the numbers of the options that serve it. */
function addServer(servers: number[][], { starts, steps }: Uses, option: number): void {
  for (let use = 0; use < starts.length; use++) {
    for (let at = starts[use]!; at < starts[use]! + steps; at++) {
      if (servers[at]) servers[at]!.push(option);
      else servers[at] = [option];
    }
  }
}

/** For the number of each other option, those of these uses that touch its lines. */
function sharedUses(servers: number[][], { starts, replaced, steps }: Uses, own: number): Map<number, Uses> {
  const shared = new Map<number, Uses>();
  for (let use = 0; use < starts.length; use++) {
    const start = starts[use]!;
    for (let at = start; at < start + steps; at++) {
      const served = servers[at]!;
      for (let index = 0; index < served.length; index++) {
        const option = served[index]!;
        if (option === own) continue;
        const uses = shared.get(option);
        if (!uses) shared.set(option, { steps, starts: [start], replaced: [replaced[use]!] });
        else if (uses.starts[uses.starts.length - 1] !== start) {
          uses.starts.push(start);
          uses.replaced.push(replaced[use]!);
        }
      }
    }
  }
  return shared;
}
