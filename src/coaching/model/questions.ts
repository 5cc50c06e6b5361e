import { PromptRedactor, type Redacted, type Scrubbed, type Withheld } from '../../core/secrets/prompt-redactor.ts';
import type { Scrubber } from '../../core/secrets/scrubber.ts';
import type { Shell } from '../../shells/shell.ts';
import type { Answer, Task } from './tasks/task.ts';

/** One call's worth of a task. */
export interface Question {
  task: Task;
  text: Scrubbed;
}

/** A question about the user's own commands. */
export interface UserQuestion<Field extends string = string> extends Question, Redacted {
  task: Task<Field>;
  commands: string[];
}

/** All that one run asks, the most useful question first. */
export interface QuestionSet {
  questions: Question[];
  withheld: Withheld;
  shell: Shell;
}

export type Answers = Map<Question, Answer>;

const LONGEST_COMMAND = 400;

/** A question holds one command on each line, and has to fit a small context. */
export function fitsQuestion(command: string): boolean {
  return command.length <= LONGEST_COMMAND && !command.includes('\n');
}

/** Makes questions about any of `commands`. */
export class QuestionMaker {
  private readonly redactor: PromptRedactor;
  private readonly shell: Shell;

  constructor(commands: string[], shell: Shell) {
    this.redactor = new PromptRedactor(commands, shell);
    this.shell = shell;
  }

  question<Field extends string>(task: Task<Field>, commands: string[]): UserQuestion<Field> {
    return { task, commands, ...this.redactor.redact(commands) };
  }

  setOf(questions: Question[]): QuestionSet {
    return { questions, withheld: this.redactor.withheld, shell: this.shell };
  }
}

/**
 * The answer with the user's private words put back, and each field on one line without control codes or secrets.
 * It is undefined where the model gave none, or had nothing to say.
 */
export function answerTo<Field extends string>(
  question: UserQuestion<Field>,
  answers: Answers,
  scrubber: Scrubber,
): Answer<Field> | undefined {
  const answer = answers.get(question);
  const plain = (text: string): string =>
    scrubber.mask(question.restore(text).replace(/(?:\x1b\[[\d;?]*[A-Za-z]|[\s\p{C}])+/gu, ' ')).trim();
  const fields = question.task.fields.map((field) => [field, plain(answer?.[field] ?? '')]);
  return fields.some(([, text]) => text !== '') ? Object.fromEntries(fields) : undefined;
}
