import { groupBy, sum } from '../../system/collections.ts';
import { bySeverity } from '../secrets/secret.ts';
import type { HistoryRisk } from './alerts.ts';

/** One rule in a summary of risky commands. */
export interface AlertRow {
  /** The most frequent of the rule's most severe lines. */
  alert: HistoryRisk;
  /** How many distinct lines of that severity there are, and how often they were typed in all. */
  lines: number;
  count: number;
}

/**
 * The rows worth a place in a summary, the most severe and then the most frequent first. Routine lines are left out, and
 * a line that breaks several rules counts once. `alerts` come in the order of `findAlerts`.
 */
export function alertRows(alerts: HistoryRisk[]): AlertRow[] {
  const notable = alerts.filter(({ routine }) => !routine);
  const onePerLine = [...groupBy(notable, ({ pattern }) => pattern).values()].map((same) => same[0]!);
  return [...groupBy(onePerLine, ({ rule }) => rule).values()]
    .map((group) => {
      const worst = group.filter(({ severity }) => severity === group[0]!.severity);
      return { alert: worst[0]!, lines: worst.length, count: sum(worst, ({ frequency }) => frequency) };
    })
    .sort((a, b) => bySeverity(a.alert, b.alert) || b.count - a.count);
}
