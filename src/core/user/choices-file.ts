// Apart from choices.ts, so that someone who has chosen nothing does not pay for loading zod.

import * as z from 'zod/mini';
import { withLock } from '../../system/lock.ts';
import { tildePath } from '../../system/paths.ts';
import { parseStored, storedVersion } from '../../system/stored.ts';
import { readIfPresent } from '../../system/text.ts';
import { writePrivate } from '../../system/write.ts';
import { type Choices, choicesFile, type Dismissal, type ShownItem } from './choices-path.ts';

const VERSION = 2;

export const dismissalSchema = z.object({
  kind: z.enum(['shortcut', 'lesson', 'alert', 'card']),
  name: z.string(),
  steps: z.optional(z.array(z.string())),
});

const schema = z.object({
  dismissed: z.array(dismissalSchema),
  taught: z.array(
    z.object({ id: z.string(), at: z.string(), by: z.optional(z.literal('report')), count: z.optional(z.number()) }),
  ),
});

export function parseChoices(bytes: Buffer | undefined): Choices {
  if (!bytes) return { dismissed: [], taught: [] };
  const format = {
    what: 'The record of your choices',
    // Version 2 only added fields and a kind of dismissal.
    version: storedVersion(bytes) === 1 ? 1 : VERSION,
    schema,
    fix: 'Delete it. What you dismissed will be offered again.',
  };
  return parseStored(bytes, tildePath(choicesFile()), format);
}

export function formatChoices(choices: Choices): Buffer {
  return Buffer.from(`${JSON.stringify({ version: VERSION, ...choices }, null, 2)}\n`);
}

export function loadChoices(): Choices {
  return parseChoices(readIfPresent(choicesFile()));
}

function update(change: (choices: Choices) => Choices): Promise<void> {
  return withLock(() => writePrivate(choicesFile(), formatChoices(change(loadChoices()))));
}

export function isSameThing(a: Dismissal, b: Dismissal): boolean {
  return a.kind === b.kind && (a.steps?.join('\n') ?? a.name) === (b.steps?.join('\n') ?? b.name);
}

function withoutDismissed({ dismissed, taught }: Choices, things: Dismissal[]): Choices {
  return { dismissed: dismissed.filter((old) => !things.some((thing) => isSameThing(old, thing))), taught };
}

/** Steps must be masked. */
export function withDismissed(choices: Choices, things: Dismissal[]): Choices {
  return { ...choices, dismissed: [...withoutDismissed(choices, things).dismissed, ...things] };
}

export function withTaught({ dismissed, taught }: Choices, item: Omit<ShownItem, 'at'>, now: Date): Choices {
  const { id, by, count } = item;
  return { dismissed, taught: [...taught.filter((old) => old.id !== id), { id, at: now.toISOString(), by, count }] };
}

export function saveDismissed(things: Dismissal[]): Promise<void> {
  return update((choices) => withDismissed(choices, things));
}

export function forgetDismissed(things: Dismissal[]): Promise<void> {
  return update((choices) => withoutDismissed(choices, things));
}

export function saveTaught(items: Omit<ShownItem, 'at'>[], now: Date): Promise<void> {
  return update((choices) => items.reduce((all, item) => withTaught(all, item, now), choices));
}
