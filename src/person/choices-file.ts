// Apart from choices.ts, so that someone who has chosen nothing does not pay for loading zod.

import * as z from 'zod/mini';
import { withLock } from '../files/lock.ts';
import { readStored } from '../files/stored.ts';
import { writePrivate } from '../files/write.ts';
import type { Choices, Dismissal } from './choices.ts';
import { choicesFile } from './choices-path.ts';

const VERSION = 1;

const schema = z.object({
  dismissed: z.array(
    z.object({
      kind: z.enum(['shortcut', 'lesson', 'alert']),
      name: z.string(),
      steps: z.optional(z.array(z.string())),
    }),
  ),
  taught: z.array(z.object({ id: z.string(), at: z.string(), by: z.optional(z.literal('report')) })),
});

export function loadChoices(): Choices {
  const format = {
    what: 'The record of your choices',
    version: VERSION,
    schema,
    fix: 'Delete it. What you dismissed will be offered again.',
  };
  return readStored(choicesFile(), format) ?? { dismissed: [], taught: [] };
}

function update(change: (choices: Choices) => Partial<Choices>): Promise<void> {
  return withLock(() => {
    const choices = loadChoices();
    writePrivate(choicesFile(), `${JSON.stringify({ version: VERSION, ...choices, ...change(choices) }, null, 2)}\n`);
  });
}

function isSameThing(a: Dismissal, b: Dismissal): boolean {
  return a.kind === b.kind && (a.steps?.join('\n') ?? a.name) === (b.steps?.join('\n') ?? b.name);
}

/** Steps must be masked. */
export function saveDismissed(things: Dismissal[]): Promise<void> {
  return update(({ dismissed }) => ({
    dismissed: [...dismissed.filter((old) => !things.some((thing) => isSameThing(old, thing))), ...things],
  }));
}

export function forgetDismissed(things: Dismissal[]): Promise<void> {
  return update(({ dismissed }) => ({
    dismissed: dismissed.filter((old) => !things.some((thing) => isSameThing(old, thing))),
  }));
}

export function saveTaught(id: string, now: Date, by?: 'report'): Promise<void> {
  return update(({ taught }) => ({
    taught: [...taught.filter((old) => old.id !== id), { id, at: now.toISOString(), by }],
  }));
}
