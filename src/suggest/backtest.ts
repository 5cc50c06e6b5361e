import { type Corpus, withHistory } from '../analysis/corpus.ts';
import { Replay, savedTogether } from '../analysis/replay.ts';
import { sliceHistory } from '../history/history.ts';
import type { Context } from './context.ts';
import { chooseShortcuts, type Limits } from './local.ts';

export interface Estimate {
  /** The share of typed characters saved, from 0 to 1. */
  share: number;
  /** How many later commands it was measured on. */
  commands: number;
}

const TRAINING_SHARE = 0.7;
const MIN_ENTRIES = 100;

/** Chooses shortcuts from the first 70% of the entries alone, and measures what they save on the rest. */
export function backtest(corpus: Corpus, context: Context, limits: Limits): Estimate | null {
  const { history } = corpus;
  if (history.ids.length < MIN_ENTRIES) return null;
  const cut = Math.floor(history.ids.length * TRAINING_SHARE);
  const shortcuts = chooseShortcuts(new Replay(withHistory(corpus, sliceHistory(history, 0, cut))), context, limits);
  const future = new Replay(withHistory(corpus, sliceHistory(history, cut)));
  const typed = future.typedLengths.reduce((total, length) => total + length + 1, 0);
  const saved = savedTogether(future, [...context.owned, ...shortcuts]) - savedTogether(future, context.owned);
  return typed === 0 ? null : { share: saved / typed, commands: history.ids.length - cut };
}
