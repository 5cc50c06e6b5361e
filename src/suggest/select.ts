import type { Uses } from '../analysis/replay.ts';

export interface Option {
  uses: Uses;
  /** The keystrokes that calling it costs. */
  cost: number;
  /** The share of its past savings that can be expected again. */
  confidence: number;
}

/** Picked beyond the number asked for and then weeded, since a later pick can make an earlier one needless. */
const SPARE = 15;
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
      let extra = replaced[use]! - cost;
      for (let step = 0; step < steps; step++) extra -= saved[start + step]!;
      if (extra <= 0) continue;
      total += extra * weights[start]!;
      for (let step = 0; take > 0 && step < steps; step++) saved[start + step]! += (extra * take) / steps;
    }
    return total;
  }

  /** What `option` adds once `others` are credited, each with the share that `take` gives. The credit is left as it was. */
  gainBeside(option: Option, others: Option[], take: (other: Option) => number, base: Float64Array): number {
    for (const other of others) this.gain(other, take(other));
    const gain = this.gain(option);
    this.saved.set(base);
    return gain;
  }
}

/** The `top` options that save the most together, best first. Each is judged by what it adds to `owned` and to the others. */
export function selectBest<T extends Option>(options: T[], owned: Option[], weights: Float64Array, top: number): T[] {
  const credit = new Credit(weights);
  const alone = new Map(options.map((option) => [option, credit.gain(option)]));
  const addsEnough = (option: T, gain: number): boolean => gain > MIN_OWN_SHARE * alone.get(option)!;
  for (const option of owned) credit.gain(option, 1);
  const base = credit.saved.slice();

  const queue = options
    .map((option) => ({ option, value: alone.get(option)! * option.confidence }))
    .sort((a, b) => a.value - b.value);
  let chosen: T[] = [];
  while (chosen.length < top + SPARE && queue.length > 0) {
    const { option } = queue.pop()!;
    const gain = credit.gain(option);
    const value = gain * option.confidence;
    if (!addsEnough(option, gain)) continue;
    // Gains only shrink, so an option whose fresh value still leads is the best one.
    const place = queue.findIndex((other) => other.value > value);
    if (place >= 0) queue.splice(place, 0, { option, value });
    else {
      credit.gain(option, option.confidence);
      chosen.push(option);
    }
  }

  credit.saved.set(base);
  const rivals = overlaps(chosen, weights.length);
  const judge = (option: T): number => {
    const others = chosen.filter((other) => rivals.get(option)!.has(other));
    // One that only ever repeats part of another is clutter, however the future turns out.
    if (
      !addsEnough(
        option,
        credit.gainBeside(option, others, () => 1, base),
      )
    )
      return -1 / alone.get(option)!;
    return option.confidence * credit.gainBeside(option, others, (other) => other.confidence, base);
  };
  const values = new Map(chosen.map((option) => [option, judge(option)]));
  // Dropping one can only raise the others, so only the weakest needs a fresh look.
  while (chosen.length > 0) {
    const weakest = chosen.reduce((a, b) => (values.get(b)! < values.get(a)! ? b : a));
    const value = judge(weakest);
    if (value > values.get(weakest)!) values.set(weakest, value);
    else if (value < 0 || chosen.length > top) chosen = chosen.filter((option) => option !== weakest);
    else break;
  }
  return chosen;
}

/** For each option, the others that serve any of its lines. */
function overlaps<T extends Option>(options: T[], positions: number): Map<T, Set<T>> {
  const owner = new Int32Array(positions).fill(-1);
  const rivals = new Map(options.map((option) => [option, new Set<T>()]));
  options.forEach((option, index) => {
    const { starts, steps } = option.uses;
    for (let use = 0; use < starts.length; use++)
      for (let step = 0; step < steps; step++) owner[starts[use]! + step] = index;
    for (const other of options.slice(0, index)) {
      const { uses } = other;
      if (
        !uses.starts.some(
          (start) =>
            owner[start] === index || (uses.steps > 1 && owner.subarray(start, start + uses.steps).includes(index)),
        )
      )
        continue;
      rivals.get(option)!.add(other);
      rivals.get(other)!.add(option);
    }
  });
  return rivals;
}
