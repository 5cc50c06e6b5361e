// What `analyze` asks a model, and what it keeps of the answers.

import type { HistoryRisk } from '../../core/safety/alerts.ts';
import type { UserContext } from '../../core/user/user.ts';
import { groupBy } from '../../system/collections.ts';
import { type Answers, answerTo, fitsQuestion, QuestionMaker, type QuestionSet } from './questions.ts';
import { advise } from './tasks/advise.ts';
import { proseProblem } from './tasks/prose.ts';

const MAX_ALERTS = 10;
const LONGEST_ADVICE = 400;

/** Questions about the worst line of each rule, and a function that adds the advice. The safer form stays coach's own. */
export function analyzeQuestions(
  alerts: HistoryRisk[],
  { shell, scrubber }: UserContext,
): [QuestionSet, (answers: Answers) => HistoryRisk[]] {
  const short = alerts.filter(({ pattern }) => fitsQuestion(pattern));
  const worst = [...groupBy(short, ({ rule }) => rule).values()].slice(0, MAX_ALERTS).map(([alert]) => alert!);
  const maker = new QuestionMaker(
    worst.map(({ pattern }) => pattern),
    shell,
  );
  const questions = new Map(worst.map((alert) => [alert, maker.question(advise, [alert.pattern])]));

  function withAdvice(alert: HistoryRisk, answers: Answers): HistoryRisk {
    const question = questions.get(alert);
    const advice = question && answerTo(question, answers, scrubber)?.advice;
    return advice && !proseProblem(advice, LONGEST_ADVICE, { ...question, shell }) ? { ...alert, advice } : alert;
  }

  return [maker.setOf([...questions.values()]), (answers) => alerts.map((alert) => withAdvice(alert, answers))];
}
