import type { RoundQuestion } from '../../coaching/round/items.ts';
import type { Round } from '../../coaching/round/round.ts';
import type { Suggestion } from '../../coaching/shortcuts/suggestion.ts';
import type { HookPart } from '../../shells/hooks.ts';
import { slotNames } from '../../shells/syntax/shortcut.ts';
import { tildePath } from '../../system/paths.ts';
import { toned } from './document.ts';
import { partsView } from './hooks.ts';
import { lessonCard } from './lessons.ts';
import { alignedRows, blocksToScreen } from './screen.ts';
import { codeBlock, heading, heightOf, paragraphs, style, typedLine, wrap } from './terminal.ts';
import { listOf, number, plural } from './text.ts';

const LABELS = {
  secret: toned('high', 'secret'),
  shortcut: toned('good', 'shortcut'),
  lesson: toned('lesson', 'lesson'),
  hooks: toned('hooks', 'hooks'),
};

const PART_NAMES: Record<HookPart, string> = {
  hints: 'hints',
  guard: 'a guard',
  secrets: 'a secret filter',
  record: 'a record',
  corrections: 'corrections',
};

/** The card of one question, under the list of all of them where both fit in `rows`. */
export function questionScreen(round: Round, item: RoundQuestion, rows: number): { text: string; question: string } {
  const { lines, question } = card(item, round);
  const text = lines.join('\n');
  if (hasNoAdvice(round)) return { text: paragraphs(welcome(round), text), question };
  const place = `Question ${round.questions.indexOf(item) + 1} of ${round.questions.length}`;
  const title = style.bold(wrap(`${place}, from ${sourceOf(round)}`));
  const longer = [paragraphs(`${title}\n${overview(round, item)}`, text), paragraphs(title, text)];
  return { text: longer.find((screen) => heightOf(screen) <= rows) ?? text, question };
}

export function hasNoAdvice({ questions, tips }: Round): boolean {
  return tips.length === 0 && questions.every(({ kind }) => kind === 'hooks');
}

function sourceOf({ user }: Round): string {
  return user ? `${plural(user.history.ids.length, `${user.shell.name} command`)} in ${user.name}` : '';
}

/** The screen for a history that is missing or too short, with the commands that need none. */
export function welcome(round: Round): string {
  const { user } = round;
  const title = user
    ? `Nothing to coach yet in ${sourceOf(round)}. Come back in a week.`
    : 'Welcome to coach. There is no shell history here yet, so come back in a week.';
  const steps: [command: string, does: string][] = [
    ['coach suggest --demo', 'shows its advice for a made-up history'],
    ['coach dotfiles restore BACKUP', 'brings your setup from another machine'],
    ['coach doctor', 'checks your start-up files and history settings'],
  ];
  if (!user) steps.push(['coach --history-file FILE', 'reads a history that is kept elsewhere']);
  const rows = steps.map(([command, does]) => [toned('command', command), does]);
  return `${style.bold(wrap(title))}\n${alignedRows(rows, 'split')}`;
}

function overview({ questions, answers }: Round, current: RoundQuestion): string {
  const summaries = questions.map((item) => [item, ...summary(item)] as const);
  const width = Math.max(...summaries.map(([, worth]) => worth.length));
  const rows = summaries.map(([item, worth, text]) => [
    item === current ? toned('command', '›'.padStart(7)) : toned('faint', (answers.get(item) ?? '').padStart(7)),
    LABELS[item.kind],
    worth.padStart(width),
    text,
  ]);
  return alignedRows(rows, 'split', '');
}

/** An item's row in the overview: its count or saving, and its description. */
function summary(item: RoundQuestion): [worth: string, text: string] {
  switch (item.kind) {
    case 'secret':
      return ['', `${plural(item.exposures.length, 'secret')} in your history`];
    case 'hooks':
      return ['', `As you type: ${item.parts.map((part) => PART_NAMES[part]).join(', ')}`];
    case 'shortcut':
      return [
        `${number(item.suggestion.keystrokesSaved)} keys`,
        `${item.suggestion.name} = ${item.suggestion.pattern}${item.suggestion.folder ? ` (only in ${item.suggestion.folder})` : ''}`,
      ];
    case 'lesson':
      return [plural(item.offer.count, 'time'), item.offer.title];
  }
}

/** The evidence for an item, and the question that follows it. */
function card(item: RoundQuestion, round: Round): { lines: string[]; question: string } {
  switch (item.kind) {
    case 'secret':
      return {
        lines: [
          heading('Your history holds secrets'),
          ...item.exposures.slice(-3).map(({ preview }) => typedLine(preview)),
          wrap('Rotate them too, because masking does not affect copies that already exist.', '  '),
        ],
        question: 'Mask them in the history, keeping a private backup?',
      };
    case 'hooks':
      return {
        lines: [
          heading('Hooks for your shell'),
          partsView(item.parts),
          ...(item.recording ? [wrap(item.recording, '  ')] : []),
          destination(round, round.hooksFile),
        ],
        question: 'Install the hooks?',
      };
    case 'shortcut':
      return {
        lines: [...shortcutLines(item.suggestion), destination(round)],
        question: `Add ${item.suggestion.name}?`,
      };
    case 'lesson':
      return {
        lines: [
          blocksToScreen(lessonCard(item.offer)),
          ...(item.offer.change?.to === 'block' ? [destination(round)] : []),
        ],
        question: 'Make this setting?',
      };
  }
}

/** What to type, such as `gco BRANCH`. */
export function usageOf({ name, steps }: Suggestion): string {
  return [name, ...slotNames(steps)].join(' ');
}

function shortcutLines(suggestion: Suggestion): string[] {
  const { name, steps, uses, keystrokesSaved } = suggestion;
  const slots = slotNames(steps).map((slot, index) => `{${index + 1}} is the ${slot}`);
  const ran = steps.length > 1 ? `ran these ${steps.length} commands in a row` : 'typed this';
  const sentences = [
    slots.length > 0 && `${listOf(slots)} that you type after ${name}.`,
    `You ${ran} ${plural(uses, 'time')}. ${name} would have saved ${plural(keystrokesSaved, 'keystroke')}.`,
    steps.length > 1 && 'It stops if a command fails.',
  ];
  return [
    heading(`A shortcut: ${usageOf(suggestion)}`),
    ...steps.map((step) => codeBlock(step)),
    wrap(sentences.filter(Boolean).join(' '), '  '),
  ];
}

function destination(round: Round, file: string = round.file): string {
  const rc = round.rcToChange(file);
  return aside(`This goes into ${tildePath(file)}${rc ? `, loaded from ${tildePath(rc)}` : ''}.`);
}

function aside(text: string): string {
  return style.dim(wrap(text, '  '));
}
