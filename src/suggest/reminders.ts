import type { Replay } from '../analysis/replay.ts';
import { describe, type Shortcut } from '../syntax/shortcut.ts';

/** A shortcut that the user has, and how often they typed the long form all the same. */
export interface Reminder {
  name: string;
  pattern: string;
  typedInFull: number;
  keystrokesSaved: number;
}

/** Each line counts for the one shortcut that would have saved the most on it. `since` passes over earlier entries. */
export function longFormsTyped(
  replay: Replay,
  owned: Shortcut[],
  since: (shortcut: Shortcut, entry: number) => boolean = () => true,
): Reminder[] {
  const names = new Set(owned.map(({ name }) => name));
  const best = new Map<number, { reminder: Reminder; saved: number }>();
  const reminders = owned.map((shortcut) => {
    const reminder = { name: shortcut.name, pattern: describe(shortcut), typedInFull: 0, keystrokesSaved: 0 };
    const { starts, replaced } = replay.uses(shortcut);
    starts.forEach((start, use) => {
      const saved = replaced[use]! - shortcut.name.length;
      if (saved <= (best.get(start)?.saved ?? 0) || !since(shortcut, replay.stream.entries[start]!)) return;
      if (!names.has(replay.typed(start).split(' ', 1)[0]!)) best.set(start, { reminder, saved });
    });
    return reminder;
  });
  for (const { reminder, saved } of best.values()) {
    reminder.typedInFull++;
    reminder.keystrokesSaved += saved;
  }
  return reminders;
}
