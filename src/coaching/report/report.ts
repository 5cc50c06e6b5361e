import type { Exposure } from '../../core/analysis/exposures.ts';
import type { Replay } from '../../core/analysis/replay.ts';
import { distinctCount } from '../../core/history/history.ts';
import { findAlerts, type HistoryRisk } from '../../core/safety/alerts.ts';
import { bySeverity } from '../../core/secrets/secret.ts';
import type { UserContext } from '../../core/user/user.ts';
import { sum } from '../../system/collections.ts';
import type { AppliedShortcut } from '../aliases/adoption.ts';
import type { Period } from './period.ts';
import { type ShortcutResult, shortcutResults } from './shortcuts.ts';

export interface Report {
  shell: string;
  period: Pick<Period, 'basis' | 'from' | 'to' | 'lostPlace'>;
  totalCommands: number;
  uniqueCommands: number;
  previousCommands: number | null;
  shortcuts: ShortcutResult[];
  unusedShortcuts: string[];
  keystrokesSaved: number;
  /** Risky lines that had never been typed before this period. */
  safetyAlerts: HistoryRisk[];
  /** Risky lines from before this period that were typed again in it. */
  repeatedAlerts: HistoryRisk[];
  secrets: Omit<Exposure, 'entry'>[];
}

/** `current` replays the period's entries alone. */
export function buildReport(
  user: UserContext,
  current: Replay,
  period: Period,
  applied: AppliedShortcut[],
  now: Date,
): Report {
  const { history, shell } = user;
  const { wasPrevious } = period;
  const inPeriod = current.corpus.history;
  const typedBefore = new Set(
    Array.from(
      history.ids.filter((_, entry) => period.precedes(entry)),
      (id) => history.commands[id],
    ),
  );
  const shortcuts = shortcutResults(applied, history, period, current, now);
  const alerts = findAlerts(inPeriod, shell, user.expandForSafety);
  return {
    shell: shell.name,
    period: { basis: period.basis, from: period.from, to: period.to, lostPlace: period.lostPlace },
    totalCommands: inPeriod.ids.length,
    uniqueCommands: distinctCount(inPeriod),
    previousCommands: wasPrevious ? history.ids.filter((_, entry) => wasPrevious(entry)).length : null,
    shortcuts,
    unusedShortcuts: shortcuts.filter(({ uses }) => uses === 0).map(({ name }) => name),
    keystrokesSaved: sum(shortcuts, ({ keystrokesSaved }) => keystrokesSaved),
    safetyAlerts: alerts.filter(({ pattern }) => !typedBefore.has(pattern)),
    repeatedAlerts: alerts.filter(({ pattern }) => typedBefore.has(pattern)),
    secrets: user
      .exposures()
      .filter(({ entry }) => entry >= 0 && period.includes(entry))
      .map(({ rule, severity, preview }) => ({ rule, severity, preview }))
      .sort(bySeverity),
  };
}
