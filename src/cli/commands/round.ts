import type { RoundQuestion } from '../../coaching/round/items.ts';
import { Round } from '../../coaching/round/round.ts';
import type { Limits } from '../../coaching/shortcuts/chooser.ts';
import { renamed } from '../../coaching/shortcuts/picks.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { Cancelled, CoachError } from '../../system/errors.ts';
import { canMask, maskHistories } from '../../upkeep/scan/mask-histories.ts';
import { questionScreen } from '../views/round.ts';
import { closingScreen } from '../views/round-outcome.ts';
import { chooseUnder, QUESTION_ROWS, typeUnder } from './card-prompts.ts';
import { screenRows } from './layout.ts';
import { print, reporter, startProgress } from './output.ts';
import type { Choice } from './prompts.ts';

const ANSWERS: Choice<'yes' | 'rename' | 'later' | 'never'>[] = [
  { value: 'yes', label: 'Yes' },
  { value: 'rename', label: 'Rename' },
  { value: 'later', label: 'Not now' },
  { value: 'never', label: 'Never' },
];

/** Bare `coach` on a terminal. */
export async function run(options: SourceOptions & Partial<Limits>): Promise<void> {
  await startProgress('Reading your history and asking your shell');
  const round = await Round.start(options, reporter, { canMask, mask: maskHistories });
  try {
    for (const question of round.questions) await ask(question, round);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    process.exitCode = error.exitCode;
  }
  await round.finish();
  const { text, shown } = closingScreen(round, screenRows());
  print(text);
  await round.remember(shown);
}

async function ask(item: RoundQuestion, round: Round): Promise<void> {
  const { text, question } = questionScreen(round, item, screenRows() - QUESTION_ROWS);
  const choices = ANSWERS.filter(({ value }) => value !== 'rename' || item.kind === 'shortcut');
  const answer = await chooseUnder(text, question, choices);
  try {
    if (answer === 'later') round.postpone(item);
    else if (answer === 'never') await round.dismiss(item);
    else {
      if (item.kind === 'shortcut' && (answer === 'rename' || round.nameProblem(item.suggestion.name))) {
        const name = await typeUnder(text, 'Its name:', (typed) => round.nameProblem(typed));
        item.suggestion = renamed(item.suggestion, name);
      }
      await round.accept(item);
    }
  } catch (error) {
    // A failed item is reported at the end, and the round goes on.
    if (!(error instanceof CoachError)) throw error;
    round.fail(item, error);
  }
}
