import type { Scrubbed } from '../../core/secrets/prompt-redactor.ts';
import type { Question } from './questions.ts';
import type { Answer, Task, TestCase } from './tasks/task.ts';

export interface ModelTest {
  task: string;
  correct: number;
  /** How many questions it took to reach the result. */
  total: number;
  passed: boolean;
}

export interface TestQuestion extends Question {
  expected: TestCase['expected'];
}

const ALLOWED_ERRORS = 1;

export function testQuestions(task: Task): TestQuestion[] {
  return task.tests.map(({ commands, expected }) => ({ task, text: commands as Scrubbed, expected }));
}

/** Grades the answers so far. It returns the result as soon as no further answer could change it, and else the next question. */
export function gradeTest(
  task: Task,
  answerOf: (question: Question) => Answer | null | undefined,
): ModelTest | TestQuestion {
  const questions = testQuestions(task);
  const needed = questions.length - ALLOWED_ERRORS;
  let [correct, total] = [0, 0];
  while (correct < needed && total - correct <= ALLOWED_ERRORS) {
    const question = questions[total++]!;
    const answer = answerOf(question);
    if (answer === undefined) return question;
    if (answer && Object.entries(question.expected).every(([field, pattern]) => pattern!.test(answer[field]!)))
      correct++;
  }
  return { task: task.name, correct, total, passed: correct >= needed };
}
