import { findShortcutUses, type ShortcutUse } from '../../core/analysis/calls.ts';
import type { History } from '../../core/history/history.ts';
import type { Shortcut } from '../../shells/syntax/shortcut.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import { groupBy } from '../../system/collections.ts';

export interface AppliedShortcut extends Shortcut {
  /** When it was written into the block, in ISO 8601. */
  added?: string;
}

/**
 * Since when, in seconds, each shortcut has been there to use. The history overrules the block where it shows several of
 * one batch in use earlier, as after an import or on a second machine. One name alone may have been a typo.
 */
export function availableSince(
  shortcuts: Pick<AppliedShortcut, 'name' | 'added'>[],
  calls: ReadonlyMap<string, ShortcutUse[]>,
  { times }: History,
): Map<string, number> {
  const firstUse = (name: string): number =>
    times[calls.get(name)?.find(({ entry }) => times[entry]! > 0)?.entry ?? -1] ?? Number.POSITIVE_INFINITY;
  return new Map(
    [...groupBy(shortcuts, ({ added }) => added)].flatMap(([added, batch]) => {
      const written = Math.floor(Date.parse(added ?? '') / 1000) || 0;
      const earlier = batch.map(({ name }) => firstUse(name)).filter((time) => time < written);
      return batch.map(({ name }) => [name, earlier.length > 1 ? Math.min(...earlier) : written]);
    }),
  );
}

/** Without timestamps, only the line that added the shortcut can show which calls came before it. */
export function usesSince(since: number, name: string, calls: ShortcutUse[], history: History): ShortcutUse[] {
  const { times, ids, commands } = history;
  const added = calls.some(({ entry }) => times[entry] === 0)
    ? ids.findIndex((id) => commands[id]!.startsWith(`coach alias add ${name} `))
    : -1;
  return calls.filter(({ entry }) => (times[entry] === 0 ? entry > added : times[entry]! >= since));
}

/** How often each name was typed since it has existed. */
export function countUses(
  shortcuts: Pick<AppliedShortcut, 'name' | 'added'>[],
  history: History,
  shell: Syntax,
): Map<string, number> {
  const calls = findShortcutUses(
    history,
    shell,
    shortcuts.map(({ name }) => name),
  );
  const since = availableSince(shortcuts, calls, history);
  return new Map([...calls].map(([name, uses]) => [name, usesSince(since.get(name)!, name, uses, history).length]));
}
