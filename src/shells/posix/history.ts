import type { HistoryProblem } from '../shell.ts';

/** Fewer lines than this hide a weekly habit. */
const ENOUGH_LINES = 10_000;

/** The smallest of these limits, where it is too small. An empty or negative one is no limit. */
export function sizeProblem(limits: Record<string, string>): HistoryProblem[] {
  return Object.entries(limits)
    .filter(([, text]) => /^\d+$/.test(text) && Number(text) < ENOUGH_LINES)
    .map(([setting, text]) => ({ fault: 'size' as const, setting, lines: Number(text) }))
    .sort((a, b) => a.lines - b.lines)
    .slice(0, 1);
}
