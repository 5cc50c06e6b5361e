import { type Exposure, seriousExposures } from '../../core/analysis/exposures.ts';
import { alertRows } from '../../core/safety/alert-rows.ts';
import { findAlerts, type HistoryRisk } from '../../core/safety/alerts.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { type Choices, type Dismissal, isDismissed } from '../../core/user/choices.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import type { UserContext } from '../../core/user/user.ts';
import type { HookPart } from '../../shells/hooks.ts';
import type { Shell } from '../../shells/shell.ts';
import { sum } from '../../system/collections.ts';
import { statOf } from '../../system/paths.ts';
import { HOOKS_MARKER_FUNCTION, recordingLine } from '../hooks/install.ts';
import { hooksFile, supportedParts } from '../hooks/script.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import { shortcutDismissal } from '../shortcuts/dismiss.ts';
import type { Reminder } from '../shortcuts/reminders.ts';
import type { Suggester } from '../shortcuts/suggester.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';
import { oneRemedyEach } from './same-habit.ts';

/** Something that the guided round asks about. */
export type RoundQuestion =
  | { kind: 'secret'; exposures: Exposure[] }
  /** `count` is how often any line broke the alert's rule. */
  | { kind: 'risk'; alert: HistoryRisk; count: number }
  | { kind: 'shortcut'; suggestion: Suggestion }
  | { kind: 'lesson'; offer: LessonSuggestion }
  | { kind: 'hooks'; parts: HookPart[]; recording?: string };

/** Something that the round only tells, because coach has nothing to change for it. */
export type Tip =
  | { kind: 'secret'; exposures: Exposure[] }
  | { kind: 'reminder'; reminder: Reminder }
  | { kind: 'lesson'; offer: LessonSuggestion }
  /** `count` commands took several attempts, which a model could explain. */
  | { kind: 'model'; count: number };

export interface RoundItems {
  questions: RoundQuestion[];
  tips: Tip[];
}

/** What coach is able to change for this user. */
export interface Abilities {
  canMask: boolean;
  canApply(offer: LessonSuggestion): Promise<boolean>;
}

/** As many as fit one screen and one minute. */
const MAX = { questions: 7, shortcuts: 3, settings: 2, lessonsToRead: 2 };
/** What "never" stores for the secrets of a history, and for the hooks. */
const SECRETS = 'secrets';
const HOOKS = 'hooks';

/** Urgent items come first. */
export async function roundItems(suggester: Suggester, able: Abilities): Promise<RoundItems> {
  const { run } = suggester;
  const { user } = run;
  const choices = await run.choices();
  const exposures = isDismissed(choices, 'card', SECRETS) ? [] : seriousExposures(user.exposures());
  const secrets = exposures.length > 0 ? [{ kind: 'secret' as const, exposures }] : [];
  const suggestions = suggester.suggestions();
  const offers: LessonSuggestion[] = [];
  for (const offer of suggester.lessons(suggestions).filter(({ minor }) => !minor))
    if (offer.applies ? await able.canApply(offer) : isNews({ kind: 'lesson', offer }, choices)) offers.push(offer);
  const { shortcuts, lessons } = oneRemedyEach(suggestions, offers, suggester);
  const lessonItems = lessons.map((offer) => ({ kind: 'lesson' as const, offer }));

  const hooks = await hooksQuestion(user.setup, choices);
  const questions: RoundQuestion[] = [
    ...(able.canMask ? secrets : []),
    ...riskQuestions(user, choices).slice(0, 1),
    ...shortcuts.slice(0, MAX.shortcuts).map((suggestion) => ({ kind: 'shortcut' as const, suggestion })),
    ...lessonItems.filter(({ offer }) => offer.applies).slice(0, MAX.settings),
  ];
  const reminders = suggester.reminders().map((reminder) => ({ kind: 'reminder' as const, reminder }));
  return {
    questions: [...questions.slice(0, MAX.questions - hooks.length), ...hooks],
    tips: [
      ...(able.canMask ? [] : secrets),
      ...reminders.filter((tip) => isNews(tip, choices)).slice(0, 1),
      ...lessonItems.filter(({ offer }) => !offer.applies).slice(0, MAX.lessonsToRead),
      ...modelTip(run, choices),
    ],
  };
}

function riskQuestions({ history, shell, expandForSafety }: UserContext, choices: Choices): RoundQuestion[] {
  const alerts = findAlerts(history, shell, expandForSafety);
  // The count is not shown. It brings a hidden card back, so it rises with a line of any severity.
  const timesBroken = (id: string): number =>
    sum(alerts, ({ rule, severity, frequency }) => (rule === id && severity !== 'low' ? frequency : 0));
  return alertRows(alerts)
    .filter(({ alert: { rule } }) => !isDismissed(choices, 'card', rule) && !isDismissed(choices, 'alert', rule))
    .map(({ alert }) => ({ kind: 'risk' as const, alert, count: timesBroken(alert.rule) }))
    .filter((question) => isNews(question, choices));
}

function modelTip(run: RunContext, choices: Choices): Tip[] {
  if (!isNews({ kind: 'model', count: 0 }, choices)) return [];
  const count = run.attempts.length;
  return count > 0 ? [{ kind: 'model', count }] : [];
}

/** Offers the parts that this shell can run, unless the hooks are installed or dismissed. */
export async function hooksQuestion(setup: ShellSetup, choices: Choices): Promise<RoundQuestion[]> {
  const { shell, shellState, definitions } = setup;
  if (!shell.hooks || isDismissed(choices, 'lesson', HOOKS)) return [];
  if (statOf(hooksFile(shell)) || definitions.some(({ name }) => name === HOOKS_MARKER_FUNCTION)) return [];
  const { parts } = await supportedParts(shell, shellState?.version);
  return parts.length > 0 ? [{ kind: 'hooks', parts, recording: recordingLine(setup, parts) }] : [];
}

/** What is stored so that an item is not told twice. One with a count returns once the history shows it more often. */
export function recordOf(item: RoundQuestion | Tip): { id: string; count?: number } | undefined {
  switch (item.kind) {
    case 'risk':
      return { id: `risk:${item.alert.rule}`, count: item.count };
    case 'reminder':
      return { id: `reminder:${item.reminder.name}`, count: item.reminder.typedInFull };
    case 'lesson':
      return { id: item.offer.id };
    case 'model':
      return { id: 'ask-model' };
    default:
      return undefined;
  }
}

function isNews(item: RoundQuestion | Tip, { taught }: Choices): boolean {
  const record = recordOf(item);
  const old = taught.find(({ id }) => id === record?.id);
  return !old || (record?.count ?? 0) > (old.count ?? 0);
}

export function dismissalOf(item: RoundQuestion, shell: Shell): Dismissal {
  switch (item.kind) {
    case 'secret':
      return { kind: 'card', name: SECRETS };
    case 'hooks':
      return { kind: 'lesson', name: HOOKS };
    case 'risk':
      return { kind: 'card', name: item.alert.rule };
    case 'shortcut':
      return shortcutDismissal(item.suggestion, shell);
    case 'lesson':
      return { kind: 'lesson', name: item.offer.id };
  }
}
