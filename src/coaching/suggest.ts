import { type Advice, historyAdvice } from '../core/history/advice.ts';
import type { SourceOptions } from '../core/user/options.ts';
import type { UserContext } from '../core/user/user.ts';
import { CoachError } from '../system/errors.ts';
import type { Reporter } from '../system/reporter.ts';
import { learnCorrections } from './corrections/learn.ts';
import type { LessonSuggestion } from './lessons/lesson.ts';
import { rankLessons } from './lessons/suggest.ts';
import type { ModelResult } from './model/ask.ts';
import type { ModelTest } from './model/model-test.ts';
import type { QuestionSet } from './model/questions.ts';
import type { Estimate } from './shortcuts/backtest.ts';
import type { Limits } from './shortcuts/chooser.ts';
import { contextWithApplied } from './shortcuts/owned.ts';
import type { Reminder } from './shortcuts/reminders.ts';
import { type SuggestionSet, saveSuggestions } from './shortcuts/save.ts';
import { Suggester } from './shortcuts/suggester.ts';
import type { Rejection, Suggestion } from './shortcuts/suggestion.ts';

export interface SuggestResult extends SuggestionSet {
  model?: string;
  modelTests?: ModelTest[];
  lessons: LessonSuggestion[];
  rejected: Rejection[];
  reminders: Reminder[];
  advice: Advice[];
  estimate: Estimate | null;
}

interface ResultOptions extends SourceOptions, Limits {
  backend: string;
  showPrompt?: boolean;
}

type AskModel = (questions: QuestionSet) => Promise<ModelResult | undefined>;

/** All that `suggest` has for the user, saved for `apply`. With `showPrompt` it stops once `ask` has had the prompt. */
export async function suggestAndSave(
  user: UserContext,
  options: ResultOptions,
  reporter: Reporter,
  ask: AskModel,
): Promise<SuggestResult | undefined> {
  const suggester = await Suggester.create(await contextWithApplied(user), options);
  const local = suggester.suggestions();
  const lessons = suggester.lessons(local);
  const fromModel =
    options.backend === 'local' && !options.showPrompt ? {} : await modelAdditions(suggester, local, ask);
  if (options.showPrompt) return undefined;
  learnCorrections(user, options);
  const result: SuggestResult = {
    shell: user.shell.name,
    backend: options.backend,
    generatedAt: new Date().toISOString(),
    totalCommands: user.history.ids.length,
    suggestions: local,
    rejected: [],
    reminders: suggester.reminders(),
    advice: options.since || options.maxLines ? [] : historyAdvice(user),
    estimate: suggester.estimate(),
    ...fromModel,
    lessons: rankLessons([...(fromModel.lessons ?? []), ...lessons]),
  };
  try {
    if (!user.demo) saveSuggestions({ ...result, lessons });
  } catch (error) {
    if (!(error instanceof CoachError)) throw error;
    reporter.warn(`${error.message} These suggestions are not saved, so \`coach apply\` cannot add them. ${error.fix}`);
  }
  return result;
}

async function modelAdditions(
  suggester: Suggester,
  local: Suggestion[],
  ask: AskModel,
): Promise<Partial<SuggestResult>> {
  const { suggestQuestions } = await import('./model/for-suggest.ts');
  const [questions, addAnswers] = suggestQuestions(suggester.run, local, suggester.constraints);
  const result = await ask(questions);
  if (!result) return {};
  const { model, tests, answers } = result;
  return { model, ...(tests.length > 0 && { modelTests: tests }), ...(await addAnswers(answers)) };
}
