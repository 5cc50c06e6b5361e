import { findShortcutUses, keysSaved } from '../../core/analysis/calls.ts';
import type { Replay } from '../../core/analysis/replay.ts';
import type { History } from '../../core/history/history.ts';
import { hasFailed } from '../../core/history/history.ts';
import { describe } from '../../shells/syntax/shortcut.ts';
import { sum } from '../../system/collections.ts';
import { DAY_SECONDS } from '../../system/dates.ts';
import { type AppliedShortcut, availableSince, usesSince } from '../aliases/adoption.ts';
import { longFormsTyped } from '../shortcuts/reminders.ts';
import type { Period } from './period.ts';

export interface ShortcutResult {
  name: string;
  pattern: string;
  uses: number;
  keystrokesSaved: number;
  /** Times that the long form was typed anyway, and the keystrokes that this cost. */
  typedInFull: number;
  keystrokesMissed: number;
  /** Added too lately to be judged. */
  isNew: boolean;
}

const NEW_FOR_SECONDS = 3 * DAY_SECONDS;

/** How each applied shortcut did. `current` replays the period's entries alone. */
export function shortcutResults(
  applied: AppliedShortcut[],
  history: History,
  period: Period,
  current: Replay,
  now: Date,
): ShortcutResult[] {
  const calls = findShortcutUses(
    history,
    current.corpus.shell,
    applied.map(({ name }) => name),
  );
  const since = availableSince(applied, calls, history);
  const { times } = current.corpus.history;
  const longForms = longFormsTyped(
    current,
    applied,
    ({ name }, entry) => times[entry] === 0 || times[entry]! >= since.get(name)!,
  );
  return applied
    .map((shortcut, index) => {
      const { name } = shortcut;
      const uses = usesSince(since.get(name)!, name, calls.get(name)!, history).filter(
        ({ entry }) => period.includes(entry) && !hasFailed(history, entry),
      );
      const { typedInFull, keystrokesSaved: keystrokesMissed } = longForms[index]!;
      return {
        name,
        pattern: describe(shortcut, current.corpus.shell.advice.andThen),
        uses: uses.length,
        keystrokesSaved: sum(uses, (call) => keysSaved(name, shortcut, call)),
        typedInFull,
        keystrokesMissed,
        isNew: now.getTime() / 1000 - since.get(name)! < NEW_FOR_SECONDS,
      };
    })
    .sort((a, b) => b.keystrokesSaved - a.keystrokesSaved);
}
