import { distinctCount } from '../history/history.ts';
import { findAlerts, type HistoryRisk } from '../safety/alerts.ts';
import type { RunContext } from '../user/run-context.ts';
import type { Struggle } from './attempts/struggles.ts';
import { findPatterns, type Pattern, type PatternOptions } from './patterns.ts';
import { findTypos, type Typo } from './typos.ts';

export interface Analysis {
  totalCommands: number;
  uniqueCommands: number;
  patterns: Pattern[];
  typos: Typo[];
  struggles: Struggle[];
  safetyAlerts: HistoryRisk[];
}

export function analyze(run: RunContext, options: PatternOptions): Analysis {
  const { history, shell, expandForSafety } = run.user;
  return {
    totalCommands: history.ids.length,
    uniqueCommands: distinctCount(history),
    patterns: findPatterns(run.corpus, options),
    typos: findTypos(run.corpus, run.misspellings).slice(0, options.top),
    struggles: run.struggles.slice(0, options.top),
    safetyAlerts: findAlerts(history, shell, expandForSafety),
  };
}
