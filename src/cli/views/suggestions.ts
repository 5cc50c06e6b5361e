import type { Estimate } from '../../coaching/shortcuts/backtest.ts';
import type { Reminder } from '../../coaching/shortcuts/reminders.ts';
import type { Suggestion } from '../../coaching/shortcuts/suggestion.ts';
import type { SuggestResult } from '../../coaching/suggest.ts';
import { sourceName } from '../../core/history/bytes.ts';
import { bash } from '../../shells/bash/bash.ts';
import { banner } from './banner.ts';
import { lessonCard, lessonInFull, lessonMarkdown, lessonRows } from './lessons.ts';
import { code, fenced, prose } from './markdown.ts';
import { fitScreen, type Layout, type List, listText } from './screen.ts';
import { style } from './style.ts';
import { codeBlock, hints, sections, wholeFigureRows, wrap } from './terminal.ts';
import { escapeControls, number, plural, times } from './text.ts';

export interface SuggestContext extends Layout {
  sourceName: string;
  minFrequency: number;
  demo: boolean;
  interactive: boolean;
  /** How many secrets the history holds. */
  secrets: number;
  /** The history files that the user named. */
  givenFiles: string[];
}

/** Shortcuts get this many rows for each that another list gets. */
const SHORTCUT_SHARE = 2;

function figures({ uses, keystrokesSaved }: Suggestion): string {
  return `${plural(uses, 'use')}, would have saved ${plural(keystrokesSaved, 'keystroke')}`;
}

function descriptionText({ description, readableName }: Suggestion): string {
  return `${description}${readableName ? ` Or apply it as: ${readableName}` : ''}`;
}

function descriptionRow(suggestion: Suggestion): string {
  return wrap(descriptionText(suggestion), `    ${style.cyan('model')}  `);
}

function skipText({ name, skip }: Suggestion): string {
  return `The model advises against ${name}, so it is applied only if you name it: ${skip}`;
}

function secretsText(count: number): string {
  return `Your history holds ${plural(count, 'secret')}. To see and mask ${count === 1 ? 'it' : 'them'}:`;
}

function scanCommand(files: string[]): string {
  return ['coach scan', ...files.map((file) => `--history-file ${bash.path(sourceName(file))}`)].join(' ');
}

export function secretsWarning(count: number, files: string[]): string {
  return `${style.yellow(secretsText(count))} ${style.cyan(escapeControls(scanCommand(files)))}`;
}

function nothingNew({ minFrequency }: SuggestContext): string {
  return `Nothing new is worth a shortcut. A command needs at least ${minFrequency} uses${minFrequency > 2 ? '; try --min-frequency 2' : ''}.`;
}

function percent({ share }: Estimate): string {
  return share < 0.01 ? 'under 1%' : `about ${Math.round(share * 100)}%`;
}

function estimateText({ estimate }: SuggestResult): string {
  if (!estimate) return 'This history is too short for an estimate of future savings.';
  return `Expect to type ${percent(estimate)} less. To estimate this, coach chose shortcuts offline from your earlier commands and tested them on your last ${number(estimate.commands)}. Tab completion and history search make the real saving smaller.`;
}

function reminderText({ typedInFull }: Reminder, name: string, pattern: string): string {
  return `${name} is short for ${pattern}, which you typed in full ${plural(typedInFull, 'time')}.`;
}

function suggestionCard(suggestion: Suggestion): string {
  const { name, type, description, skip } = suggestion;
  return [
    `${style.bold.green(escapeControls(name))}  ${style.dim(`${type}, ${figures(suggestion)}`)}`,
    description && descriptionRow(suggestion),
    skip && style.yellow(wrap(skipText(suggestion), '    ')),
    codeBlock(suggestion.code),
  ]
    .filter(Boolean)
    .join('\n');
}

export function suggestionsTable(result: SuggestResult, context: SuggestContext): string {
  const { suggestions, lessons, totalCommands, shell, backend } = result;
  const head = banner(
    'coach suggest',
    `${plural(totalCommands, 'command')} (${shell}, ${backend}) in ${context.sourceName}`,
  );
  const none = suggestions.length === 0 && wrap(nothingNew(context));
  const next = [
    context.secrets > 0 && secretsWarning(context.secrets, context.givenFiles),
    !context.interactive && nextHints(result, context),
  ]
    .filter(Boolean)
    .join('\n');
  if (context.details)
    return sections(
      head,
      listText(reminderList(result)),
      ...suggestions.map(suggestionCard),
      none || wrap(estimateText(result)),
      ...lessons.map((offer) => lessonInFull(offer)),
      listText(rejectionList(result)),
      ...adviceTexts(result),
      next,
    );
  const lists = [
    reminderList(result),
    shortcutList(result, context),
    {
      title: 'Lessons',
      note: 'better ways to do what you repeat',
      items: lessonRows(lessons.filter(({ source, minor }) => source === 'local' && !minor)),
    },
    { title: 'Your history', items: adviceTexts(result) },
  ];
  const skips = suggestions.filter(({ skip }) => skip).map((suggestion) => style.yellow(wrap(skipText(suggestion))));
  const taught = lessons.filter(({ source, minor }) => source === 'model' && !minor).map(lessonCard);
  const foot = sections(skips.join('\n'), ...taught, none, next);
  // The user waited for what the model wrote, so none of it is cut to fit the screen.
  const hasModelText = taught.length > 0 || suggestions.some(({ description }) => description);
  return fitScreen(head, lists, foot, hasModelText ? Number.POSITIVE_INFINITY : context.rows);
}

function savingRow(name: string, keys: number, count: number, pattern: string): string[] {
  return [style.bold.green(escapeControls(name)), plural(keys, 'key'), times(count), pattern];
}

function reminderList({ reminders }: SuggestResult): List {
  return {
    title: 'You already have these',
    note: 'but typed the full command',
    items: wholeFigureRows(
      reminders.map(({ name, keystrokesSaved, typedInFull, pattern }) =>
        savingRow(name, keystrokesSaved, typedInFull, pattern),
      ),
    ),
  };
}

function shortcutList({ suggestions, estimate }: SuggestResult, { hasTop }: Layout): List {
  const rows = wholeFigureRows(
    suggestions.map(({ name, keystrokesSaved, uses, pattern }) => savingRow(name, keystrokesSaved, uses, pattern)),
  );
  return {
    title: 'Shortcuts',
    note: `keystrokes each would have saved${estimate ? ` · ${percent(estimate)} less to type` : ''}`,
    share: hasTop ? Number.POSITIVE_INFINITY : SHORTCUT_SHARE,
    items: suggestions.map((suggestion, index) =>
      suggestion.description ? `${rows[index]}\n${descriptionRow(suggestion)}` : rows[index]!,
    ),
  };
}

function rejectionList({ rejected }: SuggestResult): List {
  return {
    title: 'Answers of the model that were dropped',
    items: rejected.map(({ name, reason }) => wrap(`${name}: ${reason}`, '  ')),
  };
}

function adviceTexts({ advice }: SuggestResult): string[] {
  return advice.map(({ message, fix }) => `${wrap(message, '  ')}${fix ? `\n${codeBlock(fix)}` : ''}`);
}

function nextHints({ suggestions, lessons }: SuggestResult, { demo, details }: SuggestContext): string {
  const shown = lessons.filter(({ minor }) => details || !minor);
  if (suggestions.length + shown.length === 0) return '';
  const [best, ...others] = suggestions.filter(({ verified, skip }) => verified && !skip);
  const setting = shown.find(({ applies }) => applies);
  const pairs: [string, string][] = [];
  if (best)
    pairs.push(
      others.length > 0
        ? ['coach apply [NAME]', `adds all ${others.length + 1} shortcuts, or one`]
        : ['coach apply', `adds ${escapeControls(best.name)}`],
      [`coach apply ${best.name}=NEW`, 'renames'],
    );
  else if (setting) pairs.push([`coach apply ${setting.id}`, 'applies it']);
  pairs.push(['coach dismiss NAME', 'hides it']);
  if (!details) pairs.push(['--details', 'shows code and fixes']);
  if (demo) pairs.push(['coach suggest', 'does this for your own history; the demo saves nothing']);
  return hints(...pairs);
}

export function suggestionsMarkdown(result: SuggestResult, context: SuggestContext): string {
  const { suggestions, reminders, rejected, advice, shell } = result;
  return sections(
    '# Suggested shortcuts',
    `From ${plural(result.totalCommands, 'command')} in ${code(context.sourceName)} (${shell}, ${result.backend}).`,
    context.secrets > 0 && `${secretsText(context.secrets)} ${code(scanCommand(context.givenFiles))}`,
    ...suggestions.map((suggestion) =>
      sections(
        `## ${code(suggestion.name)}`,
        `${figures(suggestion)}.`,
        suggestion.description && `The model says: ${prose(descriptionText(suggestion))}`,
        suggestion.skip && prose(skipText(suggestion)),
        fenced(suggestion.code, shell),
      ),
    ),
    suggestions.length === 0 && nothingNew(context),
    reminders.length > 0 &&
      sections(
        '## You already have these',
        reminders
          .map((reminder) => `- ${reminderText(reminder, code(reminder.name), code(reminder.pattern))}`)
          .join('\n'),
      ),
    result.lessons.length > 0 && sections('## Lessons', ...result.lessons.map((offer) => lessonMarkdown(offer, shell))),
    rejected.length > 0 &&
      sections(
        '## Answers of the model that were dropped',
        rejected.map(({ name, reason }) => `- ${code(name)}: ${prose(reason)}`).join('\n'),
      ),
    ...advice.map(({ message, fix }) => sections(prose(message), fix && fenced(fix, shell))),
    suggestions.length > 0 && estimateText(result),
  );
}
