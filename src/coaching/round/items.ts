import { type Exposure, seriousExposures } from '../../core/analysis/exposures.ts';
import { alertRows } from '../../core/safety/alert-rows.ts';
import { findAlerts, type HistoryRisk } from '../../core/safety/alerts.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { type Choices, type Dismissal, isDismissed } from '../../core/user/choices.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import type { UserContext } from '../../core/user/user.ts';
import type { HookPart } from '../../shells/hooks.ts';
import type { Shell } from '../../shells/shell.ts';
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
  | { kind: 'shortcut'; suggestion: Suggestion }
  | { kind: 'lesson'; offer: LessonSuggestion }
  | { kind: 'hooks'; parts: HookPart[]; recording?: string };

/** Something that the round only tells, because coach has nothing to change for it. */
export type Tip =
  | { kind: 'secret'; exposures: Exposure[] }
  | { kind: 'risk'; alert: HistoryRisk }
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
const MAX = { shortcuts: 3, settings: 2, lessonsToRead: 2 };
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
  const [first, rest] = splitAtBestShortcut(lessons, shortcuts);
  const lessonItems = [...first, ...rest].map((offer) => ({ kind: 'lesson' as const, offer }));
  const settings = lessonItems.filter(({ offer }) => offer.applies).slice(0, MAX.settings);

  const hooks = await hooksQuestion(user.setup, choices);
  const questions: RoundQuestion[] = [
    ...(able.canMask ? secrets : []),
    ...settings.filter(({ offer }) => first.includes(offer)),
    ...shortcuts.slice(0, MAX.shortcuts).map((suggestion) => ({ kind: 'shortcut' as const, suggestion })),
    ...settings.filter(({ offer }) => rest.includes(offer)),
    ...hooks,
  ];
  const reminders = suggester.reminders().map((reminder) => ({ kind: 'reminder' as const, reminder }));
  return {
    questions,
    tips: [
      ...(able.canMask ? [] : secrets),
      ...riskTips(user, choices).slice(0, 1),
      ...reminders.filter((tip) => isNews(tip, choices)).slice(0, 1),
      ...lessonItems.filter(({ offer }) => !offer.applies).slice(0, MAX.lessonsToRead),
      ...modelTip(run, choices),
    ],
  };
}

/** The lessons that save more keys than any shortcut, the largest saving first, and the others. */
function splitAtBestShortcut(
  lessons: LessonSuggestion[],
  shortcuts: Suggestion[],
): [LessonSuggestion[], LessonSuggestion[]] {
  const best = Math.max(0, ...shortcuts.map(({ keystrokesSaved }) => keystrokesSaved));
  const first = lessons
    .filter(({ keystrokesSaved }) => keystrokesSaved > best)
    .sort((a, b) => b.keystrokesSaved - a.keystrokesSaved);
  return [first, lessons.filter((offer) => !first.includes(offer))];
}

/** Earlier releases stored a `card` dismissal for a risky habit that the user never wanted to see again. */
function riskTips({ history, shell, expandForSafety }: UserContext, choices: Choices): Tip[] {
  return alertRows(findAlerts(history, shell, expandForSafety))
    .filter(({ alert: { rule } }) => !isDismissed(choices, 'card', rule) && !isDismissed(choices, 'alert', rule))
    .map(({ alert }) => ({ kind: 'risk' as const, alert }))
    .filter((tip) => isNews(tip, choices));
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
export function recordOf(item: Tip): { id: string; count?: number } | undefined {
  switch (item.kind) {
    case 'risk':
      return { id: `risk:${item.alert.rule}` };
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

function isNews(item: Tip, { taught }: Choices): boolean {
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
    case 'shortcut':
      return shortcutDismissal(item.suggestion, shell);
    case 'lesson':
      return { kind: 'lesson', name: item.offer.id };
  }
}
