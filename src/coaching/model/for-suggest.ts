// What `suggest` asks a model, and what it keeps of the answers.

import type { RepeatedAttempts } from '../../core/analysis/attempts/attempts.ts';
import { findMistakes } from '../../core/mistakes/mistakes.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import type { Constraints } from '../shortcuts/constraints.ts';
import type { Rejection, Suggestion } from '../shortcuts/suggestion.ts';
import { type Answers, answerTo, fitsQuestion, QuestionMaker, type QuestionSet } from './questions.ts';
import { isUsableName } from './readable-name.ts';
import { describe, descriptionProblem, isDescribable } from './tasks/describe.ts';
import { explain, explanationProblem } from './tasks/explain.ts';
import { proseProblem } from './tasks/prose.ts';
import { review } from './tasks/review.ts';

export interface ModelAdditions {
  suggestions: Suggestion[];
  lessons: LessonSuggestion[];
  rejected: Rejection[];
}

const MAX_SERIES = 6;
const MAX_ATTEMPTS = 8;
const MAX_SHORTCUTS = 40;
const LONGEST_OBJECTION = 240;
/** The first attempts and the last say the most. */
const EXAMPLES_SHOWN = 4;

/** The questions, and a function that checks their answers and adds those that pass to the offline result. */
export function suggestQuestions(
  run: RunContext,
  suggestions: Suggestion[],
  constraints: Constraints,
): [QuestionSet, (answers: Answers) => Promise<ModelAdditions>] {
  const { shell, scrubber, expandForCounting, expandForSafety } = run.user;
  const commandsOf = ({ attempts }: RepeatedAttempts): string[] => attempts.slice(-MAX_ATTEMPTS).map(expandForCounting);
  const series = run.attempts
    .filter((found) => commandsOf(found).every(fitsQuestion))
    // coach explains a well-known mistake itself.
    .filter(({ spellings }) => spellings.every((line) => findMistakes(expandForCounting(line), shell).length === 0))
    .slice(0, MAX_SERIES);
  const shortcuts = suggestions.filter(({ steps }) => fitsQuestion(steps.join())).slice(0, MAX_SHORTCUTS);
  const maker = new QuestionMaker([...series.flatMap(commandsOf), ...shortcuts.flatMap(({ steps }) => steps)], shell);
  const toExplain = series.map((found) => ({ found, question: maker.question(explain, commandsOf(found)) }));
  const toDescribe = shortcuts
    .map((shortcut) => ({ shortcut, question: maker.question(describe, shortcut.steps) }))
    .filter(({ question }) => isDescribable(question.text));
  const toReview = shortcuts.map((shortcut) => ({ shortcut, question: maker.question(review, shortcut.steps) }));

  async function addAnswers(answers: Answers): Promise<ModelAdditions> {
    const lessons: LessonSuggestion[] = [];
    const rejected: Rejection[] = [];
    const changed = new Map(suggestions.map((shortcut) => [shortcut, { ...shortcut }]));
    for (const [index, { found, question }] of toExplain.entries()) {
      const answer = answerTo(question, answers, scrubber);
      if (!answer) continue;
      const id = `model-${index + 1}`;
      const failed = found.attempts
        .filter((line) => line !== found.resolved)
        .flatMap((line) => [line, expandForCounting(line)]);
      const isInstalled = (program: string): boolean => !run.user.demo && run.taken(program) !== undefined;
      const problem = await explanationProblem(answer, { ...question, shell, failed, isInstalled, expandForSafety });
      if (problem) rejected.push({ name: id, reason: problem });
      else lessons.push(toLesson(id, answer, found.attempts));
    }
    for (const { shortcut, question } of toDescribe) {
      const answer = answerTo(question, answers, scrubber);
      if (!answer) continue;
      const { description, name } = answer;
      const problem = descriptionProblem(description, { ...question, shell });
      if (problem) rejected.push({ name: shortcut.name, reason: `its description ${problem}` });
      else changed.get(shortcut)!.description = description;
      if (!problem && isUsableName(name, changed.get(shortcut)!, [...changed.values()], constraints))
        changed.get(shortcut)!.readableName = name;
    }
    for (const { shortcut, question } of toReview) {
      const objection = answerTo(question, answers, scrubber)?.objection;
      if (objection && !proseProblem(objection, LONGEST_OBJECTION, { ...question, shell }))
        changed.get(shortcut)!.skip = objection;
    }
    return { suggestions: [...changed.values()], lessons, rejected };
  }

  return [maker.setOf([...toExplain, ...toDescribe, ...toReview].map(({ question }) => question)), addAnswers];
}

/** A model's lesson is only ever shown, so it has no change to apply. */
function toLesson(
  id: string,
  { title, why, fix }: Pick<LessonSuggestion, 'title' | 'why' | 'fix'>,
  attempts: string[],
): LessonSuggestion {
  return {
    id,
    title,
    why,
    count: attempts.length,
    examples: attempts.toSpliced(EXAMPLES_SHOWN - 1, Math.max(0, attempts.length - EXAMPLES_SHOWN)),
    keystrokesSaved: 0,
    fix,
    applies: false,
    source: 'model',
    minor: false,
  };
}
