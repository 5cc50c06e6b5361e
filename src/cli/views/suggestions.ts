import type { Estimate } from '../../coaching/shortcuts/backtest.ts';
import type { Suggestion } from '../../coaching/shortcuts/suggestion.ts';
import type { SuggestResult } from '../../coaching/suggest.ts';
import { sourceName } from '../../core/history/bytes.ts';
import { bash } from '../../shells/bash/bash.ts';
import {
  below,
  code,
  type Document,
  type DocumentBlock,
  type DocumentBlocks,
  figure,
  type Layout,
  type NextCommand,
  nextCommands,
  paragraph,
  type Section,
  section,
  snippet,
  type Text,
  table,
  toned,
} from './document.ts';
import { lessonCard, lessonInFull } from './lessons.ts';
import { number, plural, times } from './text.ts';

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

const SAVING_COLUMNS = ['Name', figure('Would have saved'), figure('Times'), 'Command'];

export function suggestionsDocument(result: SuggestResult, context: SuggestContext): Document {
  const { suggestions, totalCommands, shell, backend } = result;
  const { minFrequency, secrets } = context;
  const nothingNew = `Nothing new is worth a shortcut. A command needs at least ${minFrequency} uses${minFrequency > 2 ? '; try --min-frequency 2' : ''}.`;
  const none = suggestions.length === 0 && paragraph(nothingNew);
  return {
    title: 'Suggested shortcuts',
    banner: 'coach suggest',
    summary: [[`${plural(totalCommands, 'command')} (${shell}, ${backend}) in `, code(context.sourceName)]],
    blocks: [
      ...(context.details ? detailedBlocks(result, none) : [...briefBlocks(result, context), none]),
      section(
        undefined,
        secrets > 0 && secretsWarning(secrets, context.givenFiles),
        !context.interactive && whatNext(result, context),
      ),
    ],
  };
}

function briefBlocks(result: SuggestResult, { hasTop }: Layout): DocumentBlocks {
  const { suggestions, estimate } = result;
  const lessons = result.lessons.filter(({ minor }) => !minor);
  const fromModel = lessons.filter(({ source }) => source === 'model');
  const lessonRows = lessons
    .filter(({ source }) => source === 'local')
    .map(({ id, count, title }) => [code(id, 'name'), times(count), title]);
  const shortcutRows = suggestions.map((one) => [
    ...savingRow(one.name, one.keystrokesSaved, one.uses, one.pattern),
    one.folder !== undefined && code(one.folder),
    descriptionOf(one),
  ]);
  const lists: Section[] = [
    reminderSection(result),
    {
      ...section(
        'Shortcuts',
        table([...SAVING_COLUMNS, below('Only in'), below('Model', 'command')], shortcutRows, 'split'),
      ),
      note: `keystrokes each would have saved${estimate ? ` · ${percent(estimate)} less to type` : ''}`,
      share: hasTop ? Number.POSITIVE_INFINITY : SHORTCUT_SHARE,
    },
    {
      ...section('Lessons', table(['Id', figure('Times'), 'Lesson'], lessonRows)),
      note: 'better ways to do what you repeat',
    },
    historySection(result),
  ];
  // The user waited for what the model wrote, so none of it is cut to fit the screen.
  const hasModelText = fromModel.length > 0 || suggestions.some(({ description }) => description);
  return [
    ...lists.map((list) => ({ ...list, share: hasModelText ? undefined : (list.share ?? 1) })),
    section(undefined, ...suggestions.map(skipWarning)),
    ...fromModel.map((offer) => lessonCard(offer)),
  ];
}

function detailedBlocks(result: SuggestResult, none: DocumentBlock | false): DocumentBlocks {
  const { suggestions, lessons, rejected, shell } = result;
  return [
    reminderSection(result),
    ...suggestions.map((suggestion) => shortcutCard(suggestion, shell)),
    none || paragraph(estimateText(result)),
    ...lessons.map((offer) => lessonInFull(offer, shell)),
    section(
      'Answers of the model that were dropped',
      ...rejected.map(({ name, reason }) => paragraph(code(name), `: ${reason}`)),
    ),
    historySection(result),
  ];
}

export function secretsWarning(count: number, files: string[]): DocumentBlock {
  const warning = `Your history holds ${plural(count, 'secret')}. To see and mask ${count === 1 ? 'it' : 'them'}:`;
  const command = ['coach scan', ...files.map((file) => `--history-file ${bash.path(sourceName(file))}`)].join(' ');
  return { kind: 'paragraph', text: [toned('warning', warning), ' ', code(command, 'command')], isUnwrapped: true };
}

function shortcutCard(suggestion: Suggestion, shell: string): Section {
  const { name, type, uses, keystrokesSaved } = suggestion;
  const text = descriptionOf(suggestion);
  return {
    ...section(
      code(name, 'name'),
      text !== undefined && { kind: 'paragraph', label: toned('command', 'model'), text, isIndented: true },
      skipWarning(suggestion),
      snippet(suggestion.code, shell),
    ),
    note: `${type}, ${plural(uses, 'use')}, would have saved ${plural(keystrokesSaved, 'keystroke')}`,
  };
}

function descriptionOf({ description, readableName }: Suggestion): string | undefined {
  return description ? `${description}${readableName ? ` Or apply it as: ${readableName}` : ''}` : undefined;
}

function skipWarning({ name, skip }: Suggestion): DocumentBlock | false {
  const text = `The model advises against ${name}, so it is applied only if you name it: ${skip}`;
  return Boolean(skip) && paragraph(toned('warning', text));
}

function percent({ share }: Estimate): string {
  return share < 0.01 ? 'under 1%' : `about ${Math.round(share * 100)}%`;
}

function estimateText({ estimate }: SuggestResult): string {
  if (!estimate) return 'This history is too short for an estimate of future savings.';
  return `Expect to type ${percent(estimate)} less. To estimate this, coach chose shortcuts offline from your earlier commands and tested them on your last ${number(estimate.commands)}. Tab completion and history search make the real saving smaller.`;
}

function savingRow(name: string, keys: number, count: number, pattern: string): Text[] {
  return [code(name, 'name'), plural(keys, 'key'), times(count), code(pattern)];
}

function reminderSection({ reminders }: SuggestResult): Section {
  const rows = reminders.map((one) => savingRow(one.name, one.keystrokesSaved, one.typedInFull, one.pattern));
  return {
    ...section('You already have these', table(SAVING_COLUMNS, rows, 'split')),
    note: 'but typed the full command',
  };
}

function historySection({ advice, shell }: SuggestResult): Section {
  const items = advice.map(({ message, fix }) =>
    section(undefined, paragraph(message), fix ? snippet(fix, shell) : undefined),
  );
  return section('Your history', ...items);
}

function whatNext(
  { suggestions, lessons }: SuggestResult,
  { demo, details }: SuggestContext,
): DocumentBlock | undefined {
  const shown = lessons.filter(({ minor }) => details || !minor);
  if (suggestions.length + shown.length === 0) return undefined;
  const [best, ...others] = suggestions.filter(({ verified, skip }) => verified && !skip);
  const setting = shown.find(({ applies }) => applies);
  const commands: NextCommand[] = [];
  if (best)
    commands.push(
      others.length > 0
        ? ['coach apply [NAME]', `adds all ${others.length + 1} shortcuts, or one`]
        : ['coach apply', `adds ${best.name}`],
      [`coach apply ${best.name}=NEW`, 'renames'],
    );
  else if (setting) commands.push([`coach apply ${setting.id}`, 'applies it']);
  commands.push(['coach dismiss NAME', 'hides it']);
  if (!details) commands.push(['--details', 'shows code and fixes']);
  if (demo) commands.push(['coach suggest', 'does this for your own history; the demo saves nothing']);
  return nextCommands(...commands);
}
