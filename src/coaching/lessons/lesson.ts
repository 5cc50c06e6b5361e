import type { UserEnvironment } from './environment.ts';
import type { Habits, HistoryEntry } from './habits.ts';

/** A better way to do something, offered only to those whose history shows the habit. One file each, with its `examples`. */
export interface Lesson {
  /** It holds a dash, so that it is never a shortcut's name. */
  id: string;
  title: string;
  /** Shortcuts that match this, in one step or in all joined by ` && `, are never offered: the lesson is the real fix. */
  replaces?: RegExp;
  /** No shortcut is built on the lines that show the habit. That holds for every lesson that spares a risk. */
  isNeverShortened?: boolean;
  /** How often the habit must occur. The default is three. */
  minOccurrences?: number;
  /** What the fix spares the user each time, besides keys: a risk, a failed attempt, or a whole command. */
  spares?: 'risk' | 'retry' | 'command';
  /** Most people know this already, so it is always minor. */
  widelyKnown?: boolean;
  /** The better way puts the same lines in the history, so a report cannot tell whether the user has adopted it. */
  undetectableInHistory?: boolean;
  /** The fix helps with any line, so it is no alternative to a shortcut for some of them. */
  helpsAnyLine?: boolean;
  /** It becomes minor once a round or a report has shown it. */
  isTaughtOnce?: boolean;
  find(habits: Habits, env: UserEnvironment): LessonMatch | undefined;
}

export interface LessonMatch {
  /** Each time that the habit showed, oldest first. */
  occurrences: HistoryEntry[];
  /** The lines that show it best, if those are not simply the latest occurrences. */
  shown?: HistoryEntry[];
  keystrokesSaved: number;
  /** One or two sentences: what they do, and what the fix changes. */
  why: string;
  /** What to run, set or press, in their shell and on their system. */
  fix: string;
  /** The latest occurrence was part of a series of attempts, so the lesson is worth showing even for one. */
  tookAttempts?: boolean;
  /** What `apply` writes, where the fix is a setting. */
  change?: Change;
  /** The user already has the fix. The occurrences still count, so that a report can say whether the habit has gone. */
  alreadyFixed?: boolean;
}

export type Change =
  /** Code for the managed block, with the name that it defines, or a function that shows that it has loaded a plugin. */
  | { to: 'block'; code: string; defines?: string; provides?: string }
  | { to: 'git'; key: string; value: string }
  /** Patterns for git's global ignore file. */
  | { to: 'git-ignore'; patterns: string[] }
  | { to: 'ssh'; host: string; options: [keyword: string, value: string][] };

/** A lesson as it is shown, cached and applied. */
export interface LessonSuggestion {
  id: string;
  title: string;
  why: string;
  count: number;
  /** Whole lines as typed, masked. */
  examples: string[];
  keystrokesSaved: number;
  fix: string;
  applies: boolean;
  source: 'local' | 'model';
  /** It is shown only with `--details`. */
  minor: boolean;
  change?: Change;
}

/** A test case: a history and a set-up for which the lesson must be suggested, or must not be. */
export interface Example {
  /** Typed `times` times (six unless given) with another line between. `#` becomes the round's number. */
  lines: string[];
  times?: number;
  shell?: string;
  /** Files of the home folder. One under `bin/` is a program on PATH. */
  files?: Record<string, string>;
  /** Text that the fix must hold. Without it, the lesson must be silent. */
  fix?: string;
}
