import fs from 'node:fs';
import { z } from 'zod';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import type { Shell } from '../../shells/shell.ts';
import { sha256 } from '../../system/digest.ts';
import { existingPaths, OWN_FILES, ownPath } from '../../system/own-files.ts';
import { statOf } from '../../system/paths.ts';
import { parseJson } from '../../system/stored.ts';
import { tryReadText } from '../../system/text.ts';
import { writePrivate } from '../../system/write.ts';
import { singlePrompt } from './prompts.ts';
import type { Question } from './questions.ts';
import { toAnswer } from './reply.ts';
import type { Answer } from './tasks/task.ts';

const VERSION = 1;
const ANSWERS_KEPT = 500;
const storedSchema = z.object({ version: z.literal(VERSION), items: z.array(z.unknown()) });

export interface CacheOptions {
  /** The backend, the model's name and its digest. */
  model: string;
  shell: Shell;
  /** False for the demo, which leaves no file. */
  writes: boolean;
  reads(question: Question): boolean;
}

/** One model's answers, in a file each, by the whole text of the prompt. `null` records a reply that was unusable. */
export class AnswerCache {
  private readonly known = new Map<string, Answer | null>();
  private readonly unusable: string[] = [];
  private readonly options: CacheOptions;

  constructor(options: CacheOptions) {
    this.options = options;
  }

  get(question: Question): Answer | null | undefined {
    const file = this.fileOf(question);
    if (this.known.has(file) || !this.options.reads(question)) return this.known.get(file);
    const items = storedSchema.safeParse(parseJson(tryReadText(file) ?? '')).data?.items;
    if (items) this.known.set(file, items.length > 0 ? toAnswer(items[0], question.task) : null);
    return this.known.get(file);
  }

  /** An answer is saved at once, so that Ctrl-C does not lose it. */
  set(question: Question, answer: Answer | null): void {
    const file = this.fileOf(question);
    this.known.set(file, answer);
    if (answer) this.write(file, [answer]);
    else this.unusable.push(file);
  }

  /** Ends a run that succeeded. Only now are unusable replies saved, since the next run would get the same ones. */
  close(): void {
    for (const file of this.unusable) this.write(file, []);
    const saved = this.options.writes ? existingPaths(OWN_FILES.replies) : [];
    const unused = saved
      .filter((file) => !this.known.has(file))
      .map((file) => ({ file, time: statOf(file)?.mtimeMs ?? 0 }))
      .sort((a, b) => b.time - a.time);
    for (const { file } of unused.slice(ANSWERS_KEPT)) this.attempt(() => fs.rmSync(file));
  }

  private fileOf(question: Question): string {
    const { model, shell } = this.options;
    const key = JSON.stringify([model, singlePrompt(question, shell).messages]);
    return ownPath('replies', sha256(key).slice(0, 32));
  }

  private write(file: string, items: Answer[]): void {
    const scrubber = new Scrubber(this.options.shell);
    const text = JSON.stringify({ version: VERSION, items }, (_, value) =>
      typeof value === 'string' ? scrubber.mask(value) : value,
    );
    if (this.options.writes) this.attempt(() => writePrivate(file, text, { disposable: true }));
  }

  private attempt(change: () => void): void {
    try {
      change();
    } catch {
      // The answers are still shown. Without the cache, the next run only has to ask again.
    }
  }
}
