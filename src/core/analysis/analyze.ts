import { distinctCount } from '../history/history.ts';
import { findAlerts, type SafetyAlert } from '../safety/alerts.ts';
import { findStruggles, type Struggle } from './attempts/struggles.ts';
import type { Corpus } from './corpus.ts';
import { findPatterns, type Pattern, type PatternOptions } from './patterns.ts';
import { findTypos, type Typo } from './typos.ts';

export interface Analysis {
  totalCommands: number;
  uniqueCommands: number;
  patterns: Pattern[];
  typos: Typo[];
  struggles: Struggle[];
  safetyAlerts: SafetyAlert[];
}

export interface AnalysisOptions extends PatternOptions {
  /** Whether a name is a real program, alias or function on this machine. */
  exists: (name: string) => boolean;
  /** The command with the user's aliases written out. */
  expandForSafety: (command: string) => string;
}

export function analyze(corpus: Corpus, options: AnalysisOptions): Analysis {
  const { history, shell } = corpus;
  return {
    totalCommands: history.ids.length,
    uniqueCommands: distinctCount(history),
    patterns: findPatterns(corpus, options),
    typos: findTypos(corpus, options.exists).slice(0, options.top),
    struggles: findStruggles(corpus, options.expandForSafety).slice(0, options.top),
    safetyAlerts: findAlerts(history, shell, options.expandForSafety),
  };
}
