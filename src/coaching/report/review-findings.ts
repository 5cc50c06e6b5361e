// Findings about safety, about what came of earlier advice, and about the set-up.

import { seriousExposures } from '../../core/analysis/exposures.ts';
import { pickEntries } from '../../core/history/history.ts';
import { findAlerts, type HistoryRisk } from '../../core/safety/alerts.ts';
import { bySeverity } from '../../core/secrets/secret.ts';
import { appendCommand } from '../../core/startup/append-command.ts';
import { historyProblemsOf, type ShellSetup } from '../../core/startup/setup.ts';
import type { UserContext } from '../../core/user/user.ts';
import { distinctBy, sum } from '../../system/collections.ts';
import { plural } from '../../system/text.ts';
import { terminalRc } from '../aliases/loading.ts';
import type { Finding } from './finding.ts';
import type { LessonResult } from './lessons.ts';
import type { Period } from './period.ts';
import type { Report } from './report.ts';
import type { ShortcutResult } from './shortcuts.ts';

const MAX_LINES = 2;
const MAX_NAMES = 3;
const MIN_USES = 3;
const MIN_KEYS_MISSED = 50;
/** A kind of risk is new if it is not among this many earlier commands. */
const RECENT_COMMANDS = 3000;

export function newSecrets(user: UserContext, period: Period): Finding[] {
  const secrets = seriousExposures(user.exposures())
    .filter(({ entry }) => entry >= 0 && period.includes(entry))
    .sort(bySeverity);
  if (secrets.length === 0) return [];
  const count = plural(secrets.length, secrets[0]!.severity === 'high' ? 'secret' : 'possible secret');
  const pronoun = secrets.length === 1 ? 'it' : 'them';
  return [
    {
      kind: 'secret',
      // Lines with different secrets can look the same once masked, so the time or the place tells them apart.
      subject: secrets.map(({ entry, preview }) => `${user.history.times[entry] || entry} ${preview}`).join('\n'),
      text: `Your history gained ${count}. Rotate ${pronoun}, and mask ${pronoun}.`,
      lines: [...new Set(secrets.map(({ preview }) => preview))].slice(0, MAX_LINES),
      command: 'coach scan --fix',
    },
  ];
}

/** Someone who force-pushes every week learns nothing from hearing about the latest branch. */
export function newRisks({ safetyAlerts }: Report, user: UserContext, period: Period): Finding[] {
  const isSerious = ({ severity, routine }: HistoryRisk): boolean => severity === 'high' && !routine;
  const serious = safetyAlerts.filter(isSerious);
  if (serious.length === 0) return [];
  const { history, shell, expandForSafety } = user;
  const start = history.ids.findIndex((_, entry) => period.includes(entry));
  const recent = pickEntries(history, (entry) => entry >= start - RECENT_COMMANDS && period.precedes(entry));
  const usual = new Set(
    findAlerts(recent, shell, expandForSafety)
      .filter(isSerious)
      .map(({ rule }) => rule),
  );
  const fresh = serious.filter(({ rule }) => !usual.has(rule));
  return distinctBy(
    distinctBy(fresh, ({ rule }) => rule),
    ({ pattern }) => pattern,
  )
    .slice(0, MAX_LINES)
    .map(({ rule, risk, pattern }) => ({
      kind: 'risk',
      subject: rule,
      text: risk,
      lines: [pattern],
      command: 'coach report --details',
    }));
}

export function shortcutFindings(shortcuts: ShortcutResult[]): Finding[] {
  const used = shortcuts.filter(({ uses, keystrokesSaved }) => uses >= MIN_USES && keystrokesSaved > 0);
  const names = used.map(({ name }) => name);
  const counts = used.slice(0, MAX_NAMES).map(({ name, uses }) => `${name} ${uses} times`);
  const more = used.length > MAX_NAMES ? ` and ${used.length - MAX_NAMES} more` : '';
  const text = `You used ${counts.join(', ')}${more}, and saved ${plural(
    sum(used, ({ keystrokesSaved }) => keystrokesSaved),
    'key',
  )}.`;
  const forgotten = shortcuts
    .filter(
      ({ typedInFull, uses, keystrokesMissed }) =>
        typedInFull >= Math.max(MIN_USES, uses) && keystrokesMissed >= MIN_KEYS_MISSED,
    )
    .sort((a, b) => b.keystrokesMissed - a.keystrokesMissed)
    .slice(0, 1)
    .map(
      ({ name, pattern, typedInFull }): Finding => ({
        kind: 'unused',
        subject: name,
        text: `You typed this in full ${typedInFull} times, but have the shortcut ${name}.`,
        lines: [pattern],
      }),
    );
  return used.length > 0
    ? [{ kind: 'shortcuts', subject: names.sort().join(' '), text, lines: [] }, ...forgotten]
    : forgotten;
}

export function correctionFindings(count: number): Finding[] {
  const text = `You accepted ${plural(count, 'correction')} that then worked.`;
  return count > 0 ? [{ kind: 'corrections', subject: String(count), text, lines: [] }] : [];
}

export function changedHabits(lessons: LessonResult[]): Finding[] {
  return lessons
    .filter(({ habit }) => habit === 'gone' || habit === 'fading')
    .map(({ id, title, habit, count, expected }) => ({
      kind: 'habit',
      subject: `${id} ${habit}`,
      text: `"${title}" took hold: the old way ${count === 0 ? 'is gone' : `came up ${plural(count, 'time')}`}. At your old rate, it would have come up ${plural(expected, 'time')}.`,
      lines: [],
    }));
}

/** The command that turns timestamps on, where the shell can keep them and does not yet. */
export function timestampCommand(setup: ShellSetup): string | undefined {
  const fix = setup.shell.history.fixes.timestamps;
  if (!historyProblemsOf(setup).some(({ fault }) => fault === 'timestamps')) return undefined;
  return fix && appendCommand(fix, terminalRc(setup), setup);
}

export function setupFindings(isNotLoaded: boolean, timestampFix: string | undefined): Finding[] {
  const finding = (text: string, command: string): Finding[] => [
    { kind: 'setup', subject: text, text, lines: [], command },
  ];
  return [
    ...(isNotLoaded ? finding('New shells do not load your shortcuts.', 'coach doctor') : []),
    ...(timestampFix ? finding('This history has no timestamps, so weeks cannot be compared.', timestampFix) : []),
  ];
}
