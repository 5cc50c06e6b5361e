import { withDeadline } from '../../system/deadline.ts';
import { CoachError } from '../../system/errors.ts';
import { AnswerCache } from './answer-cache.ts';
import { ContextTooSmall, type Model, type Prompt, UnusableReply } from './backends/backend.ts';
import { BACKENDS, type BackendName } from './backends/index.ts';
import { gradeTest, type ModelTest } from './model-test.ts';
import { batchPrompt, singlePrompt } from './prompts.ts';
import type { Answers, Question, QuestionSet } from './questions.ts';
import { readAnswer, readAnswers } from './reply.ts';
import type { Task } from './tasks/task.ts';

export interface AskOptions {
  backend: BackendName;
  model?: string;
  /** Seconds for the whole exchange. */
  timeout: number;
  testModel: boolean;
  refresh?: boolean;
  /** The demo neither reads nor writes the cache. */
  demo?: boolean;
}

export interface AskProgress {
  /** Called once, just before the first prompt leaves. */
  sending(questions: number, destination: string, model: string): Promise<void>;
  testing(task: Task, model: string): void;
  asking(position: number, total: number, model: string): void;
  /** Called as the reply to a batch arrives, with how much has come so far. */
  receiving(characters: number): void;
}

export interface ModelResult {
  model: string;
  answers: Answers;
  tests: ModelTest[];
  /** How many questions have no answer yet because of `interruption`. */
  missing: number;
  /** The deadline, or an error of the server, that ended the exchange early. */
  interruption?: CoachError;
  /** Nothing was sent. */
  cached: boolean;
}

/** Gets as many answers as the time allows, from the cache or the model. It fails only if an error left it with none. */
export async function askModel(set: QuestionSet, options: AskOptions, progress: AskProgress): Promise<ModelResult> {
  const { backend, timeout } = options;
  const late = new CoachError(
    `The ${backend} backend timed out after ${timeout} s.`,
    `Allow more time with --timeout ${Math.ceil(timeout * 2)}, or try a smaller --model.`,
  );
  let exchange: Exchange | undefined;
  try {
    await withDeadline(timeout, late, async (signal) => {
      const model = await (await BACKENDS[backend].load())(options.model, signal);
      exchange = new Exchange(set, model, options, progress, signal);
      await exchange.run();
    });
  } catch (error) {
    if (!exchange || !(error instanceof CoachError)) throw error;
    return exchange.finish(error);
  }
  return exchange!.finish();
}

class Exchange {
  private readonly set: QuestionSet;
  private readonly model: Model;
  private readonly progress: AskProgress;
  private readonly signal: AbortSignal;
  private readonly cache: AnswerCache;
  private readonly isBatched: boolean;
  private readonly isTested: boolean;
  private hasSent = false;
  private unusable: UnusableReply | undefined;

  constructor(set: QuestionSet, model: Model, options: AskOptions, progress: AskProgress, signal: AbortSignal) {
    this.set = set;
    this.model = model;
    this.progress = progress;
    this.signal = signal;
    this.isBatched = BACKENDS[options.backend].isMetered;
    this.isTested = options.testModel && !this.isBatched;
    // A test stays valid for as long as the model's digest does.
    const survivesRefresh = (question: Question): boolean => 'expected' in question && model.digest !== undefined;
    this.cache = new AnswerCache({
      model: [options.backend, model.name, model.digest].join('\0'),
      shell: set.shell,
      writes: !options.demo,
      reads: (question) => !options.demo && (!options.refresh || survivesRefresh(question)),
    });
  }

  async run(): Promise<void> {
    if (this.isBatched) return this.askTogether(this.pending());
    let asked = 0;
    for (let pending = this.pending(); pending.length > 0; pending = this.pending()) {
      await this.announce(pending.length);
      const { task } = pending[0]!;
      const test = this.testOf(task);
      const question = test && 'text' in test ? test : pending[0]!;
      if (question === test) this.progress.testing(task, this.model.name);
      else this.progress.asking(asked + 1, asked++ + pending.length, this.model.name);
      await this.askAlone(question);
    }
  }

  finish(interruption?: CoachError): ModelResult {
    const answers: Answers = new Map();
    for (const question of this.set.questions) {
      const answer = this.hasPassed(question.task) && this.cache.get(question);
      if (answer) answers.set(question, answer);
    }
    const failure = interruption ?? this.unusable;
    if (failure && answers.size === 0) throw failure;
    const tasks = [...new Set(this.set.questions.map(({ task }) => task))];
    const tests = tasks.map((task) => this.testOf(task)).filter((test) => test !== undefined && 'passed' in test);
    const missing = this.pending().length;
    this.cache.close();
    return { model: this.model.name, answers, tests, missing, interruption, cached: !this.hasSent };
  }

  /** The user's questions that have yet to be asked, of the tasks that the model has not failed. */
  private pending(): Question[] {
    return this.set.questions.filter(
      (question) =>
        !this.hasFailed(question.task) && (!this.hasPassed(question.task) || this.cache.get(question) === undefined),
    );
  }

  private testOf(task: Task): ReturnType<typeof gradeTest> | undefined {
    return this.isTested ? gradeTest(task, (question) => this.cache.get(question)) : undefined;
  }

  private hasPassed(task: Task): boolean {
    const test = this.testOf(task);
    return !test || ('passed' in test && test.passed);
  }

  private hasFailed(task: Task): boolean {
    const test = this.testOf(task);
    return test !== undefined && 'passed' in test && !test.passed;
  }

  private async askAlone(question: Question): Promise<void> {
    try {
      const answer = readAnswer(await this.send(singlePrompt(question, this.set.shell)), question.task);
      if (!answer) throw this.noUsableReply();
      this.cache.set(question, answer);
    } catch (error) {
      if (!(error instanceof UnusableReply)) throw error;
      const isTest = 'expected' in question;
      if (isTest && error instanceof ContextTooSmall) throw error;
      this.cache.set(question, null);
      if (!isTest) this.unusable ??= error;
    }
  }

  private async askTogether(questions: Question[]): Promise<void> {
    if (questions.length === 0) return;
    await this.announce(questions.length);
    let total = 0;
    const reply = await this.send(batchPrompt(questions, this.set.shell), (characters) => {
      total += characters;
      this.progress.receiving(total);
    });
    const answers = readAnswers(reply, questions);
    if (!answers) throw this.noUsableReply();
    for (const [index, question] of questions.entries()) this.cache.set(question, answers[index]!);
  }

  private async announce(questions: number): Promise<void> {
    if (!this.hasSent) await this.progress.sending(questions, await this.model.destination(), this.model.name);
    this.hasSent = true;
  }

  private async send(prompt: Prompt, received: (characters: number) => void = () => {}): Promise<string> {
    try {
      return await this.model.ask({ ...prompt, signal: this.signal, received });
    } finally {
      // A reply that the deadline cut short says nothing about the model.
      this.signal.throwIfAborted();
    }
  }

  private noUsableReply(): UnusableReply {
    return new UnusableReply(
      `The model ${this.model.name} gave no usable reply.`,
      'Try a larger --model, or use --backend local.',
    );
  }
}
