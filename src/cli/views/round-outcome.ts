import type { LessonSuggestion } from '../../coaching/lessons/lesson.ts';
import type { Tip } from '../../coaching/round/items.ts';
import type { Outcome, Round } from '../../coaching/round/round.ts';
import { tildePath } from '../../system/paths.ts';
import { nextCommands, toned } from './document.ts';
import { fileList, loadingView } from './edits.ts';
import { hooksLoadingView } from './hooks.ts';
import { lessonCard } from './lessons.ts';
import { hasNoAdvice, usageOf, welcome } from './round.ts';
import { alignedRows, blocksToScreen } from './screen.ts';
import { secretsWarning } from './suggestions.ts';
import { codeBlock, heading, heightOf, paragraphs, style, typedLine, warningText, wrap } from './terminal.ts';
import { listOf, plural } from './text.ts';

/** A risky line is the user's own, and may be a pasted script. Beyond this many rows its middle is left out. */
const RISKY_LINE_ROWS = 3;

/** The changes that the round made, and as many tips as fit whole in `rows`. Other tips wait for the next round. */
export function closingScreen(round: Round, rows: number): { text: string; shown: Tip[] } {
  const done = hasNoAdvice(round) ? paragraphs(welcome(round), changes(round.outcome)) : summary(round);
  const texts: string[] = [];
  const screen = (...more: string[]): string => paragraphs(done, ...texts, ...more, nextSteps(round));
  const fits = (text: string): boolean => heightOf(screen(text)) <= rows;
  const shown: Tip[] = [];
  for (const tip of round.isComplete ? round.tips : []) {
    const text = tipView(tip, round);
    // A round that has nothing else to say shows its first tip on a screen of any size.
    if (tip.kind === 'secret' || (done === '' && shown.length === 0) || fits(text)) {
      shown.push(tip);
      texts.push(text);
    } else if (tip.kind === 'lesson' && fits(pointer(tip.offer))) texts.push(pointer(tip.offer));
  }
  return { text: screen(), shown };
}

function pointer({ title }: LessonSuggestion): string {
  return wrap(`${title}: see coach suggest --details`);
}

function summary({ questions, outcome }: Round): string {
  const isUnchanged = questions.length > 0 && outcome.files.length + outcome.backups.length === 0;
  return paragraphs(changes(outcome), isUnchanged && 'No setting or start-up file was changed.');
}

function changes(outcome: Outcome): string {
  const { backups, files, loading } = outcome;
  const warnings = outcome.warnings.filter((warning) => !loading?.warnings.includes(warning));
  return paragraphs(
    backups.length > 0 &&
      `${wrap('Masked the secrets. Rotate them, and restart open shells, which may write them back. This private backup still holds them, so delete it after a check:')}\n${codeBlock(backups.map(tildePath).join('\n'), 2)}`,
    files.length > 0 && `${added(outcome)}\n${loaded(outcome)}`.trimEnd(),
    [...new Set(warnings)].map(warningText).join('\n'),
  );
}

/** A lesson may save the same keys as a shortcut, so the figure is that of the shortcuts alone. */
function added({ shortcuts, keystrokesSaved, lessons, hooks, files }: Outcome): string {
  const names = [...shortcuts.map(({ name }) => name), ...lessons.map(({ id }) => id), ...(hooks ? ['the hooks'] : [])];
  const sentence = `Added ${listOf(names)}. Changed ${fileList(files)}.`;
  if (shortcuts.length === 0) return wrap(sentence);
  const saving = `${shortcuts.length > 1 ? 'The shortcuts' : 'The shortcut'} would have saved ${plural(keystrokesSaved, 'keystroke')}:`;
  const rows = shortcuts.map((shortcut) => [toned('name', usageOf(shortcut)), shortcut.pattern]);
  return `${wrap(`${sentence} ${saving}`)}\n${alignedRows(rows, 'split')}`;
}

function loaded({ loading, hooks, hasHooks }: Outcome): string {
  if (loading && hooks && (loading.block || (loading.state === 'confirmed' && hasHooks)))
    return loadingView({ ...loading, now: `${loading.now}\n${hooks.now}` });
  return paragraphs(
    loading && loadingView(loading),
    hooks && `${loading ? `${style.bold('The hooks')}\n` : ''}${hooksLoadingView(hooks, hasHooks)}`,
  );
}

function tipView(tip: Tip, { user }: Round): string {
  switch (tip.kind) {
    case 'secret':
      return blocksToScreen(secretsWarning(tip.exposures.length, user?.files ?? []));
    case 'risk': {
      const { pattern, risk, safer } = tip.alert;
      return [
        heading('A risky habit'),
        typedLine(pattern, RISKY_LINE_ROWS),
        wrap(`${risk} Safer:`, '  '),
        safer.command && codeBlock(safer.command),
        safer.advice && wrap(safer.advice, '  '),
      ]
        .filter(Boolean)
        .join('\n');
    }
    case 'reminder': {
      const { name, pattern, typedInFull } = tip.reminder;
      return wrap(`You already have ${name} for "${pattern}", which you typed in full ${plural(typedInFull, 'time')}.`);
    }
    case 'lesson':
      return blocksToScreen(lessonCard({ ...tip.offer, examples: tip.offer.examples.slice(-2) }));
    case 'model':
      return wrap(
        `${plural(tip.count, 'command')} took several attempts, and a large model may be able to explain why: coach suggest --backend claude, copilot, ollama or openai. Nothing is sent unless you ask.`,
      );
  }
}

function nextSteps(round: Round): string {
  const { files, backups } = round.outcome;
  const hasAdvice = !hasNoAdvice(round);
  return blocksToScreen(
    nextCommands(
      files.length > 0 && ['coach apply --undo', backups.length > 0 ? 'undoes all but the masking' : 'undoes this'],
      hasAdvice && ['coach suggest', 'more'],
      hasAdvice && ['coach report', 'in a week'],
    ),
  );
}
