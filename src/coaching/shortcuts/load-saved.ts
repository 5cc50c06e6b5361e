// Apart from save.ts so that `suggest` does not pay for loading zod.

import * as z from 'zod/mini';
import { bash } from '../../shells/bash/bash.ts';
import { SHELL_NAMES, shellNamed } from '../../shells/index.ts';
import { hasControlCharacter, isValidName, stepProblem } from '../../shells/syntax/shortcut.ts';
import { DAY_SECONDS } from '../../system/dates.ts';
import { CoachError } from '../../system/errors.ts';
import { readStored } from '../../system/stored.ts';
import { CACHE_VERSION, cacheFile, type SuggestionSet } from './save.ts';

const FRESH_DAYS = 7;

const oneLine = z.string().check(z.refine((text) => !hasControlCharacter(text)));
const suggestion = z.object({
  name: z.string().check(z.refine(isValidName)),
  type: z.enum(['alias', 'function', 'script']),
  pattern: z.string(),
  steps: z.array(z.string()),
  takesRest: z.boolean(),
  folder: z.optional(oneLine),
  code: z.string(),
  explanation: z.string(),
  safety: z.enum(['safe', 'review']),
  verified: z.boolean(),
  uses: z.number(),
  keystrokesSaved: z.number(),
  body: z.optional(z.string()),
  skip: z.optional(z.string()),
  description: z.optional(z.string()),
  readableName: z.optional(z.string().check(z.refine(isValidName))),
});

const change = z.discriminatedUnion('to', [
  z.object({
    to: z.literal('block'),
    code: z.string(),
    defines: z.optional(z.string()),
    provides: z.optional(z.string()),
  }),
  z.object({ to: z.literal('git'), key: z.string().check(z.regex(/^\w+\.\w+$/)), value: oneLine }),
  z.object({ to: z.literal('git-ignore'), patterns: z.array(oneLine) }),
  z.object({ to: z.literal('ssh'), host: oneLine, options: z.array(z.tuple([oneLine, oneLine])) }),
]);

const lesson = z.object({
  id: z.string(),
  title: z.string(),
  why: z.string(),
  count: z.number(),
  examples: z.array(z.string()),
  keystrokesSaved: z.number(),
  fix: z.string(),
  applies: z.boolean(),
  source: z.enum(['local', 'model']),
  minor: z._default(z.boolean(), false),
  change: z.optional(change),
});

const schema = z
  .object({
    shell: z.enum(SHELL_NAMES),
    backend: z.string(),
    generatedAt: z.iso.datetime(),
    totalCommands: z.number(),
    suggestions: z.array(suggestion),
    lessons: z.optional(z.array(lesson)),
  })
  .check(
    z.refine(({ shell, suggestions }) =>
      suggestions.every(({ steps, body, verified }) =>
        body === undefined
          ? steps.length > 0 &&
            !steps.some((step) => stepProblem(step, { ...(shellNamed(shell) ?? bash), fitsShortcut: undefined }))
          : !verified,
      ),
    ),
  );

export function readSuggestions(): SuggestionSet | undefined {
  const cached = readStored(cacheFile(), {
    what: 'The suggestion cache',
    version: CACHE_VERSION,
    schema,
    fix: 'Run `coach suggest` to make it anew.',
  });
  if (!cached) return undefined;
  // An earlier release may have suggested what this one knows not to work in that shell.
  const shell = shellNamed(cached.shell) ?? bash;
  const suggestions = cached.suggestions.filter(
    ({ steps, body }) => body !== undefined || !steps.some((step) => stepProblem(step, shell)),
  );
  return { ...cached, suggestions };
}

/** The cached suggestions, which must be recent: names and habits move on. */
export function freshSuggestions(now: Date): SuggestionSet {
  const cached = readSuggestions();
  if (!cached)
    throw new CoachError('There are no suggestions to apply yet.', 'Run `coach suggest` first (without --demo).');
  const days = ageInDays(cached, now);
  if (days > FRESH_DAYS)
    throw new CoachError(
      `The cached suggestions are stale: they are ${days} days old.`,
      'Run `coach suggest` again, then apply.',
    );
  return cached;
}

/** The cache, if it is recent and has all of these lessons. */
export function cacheWithLessons(ids: string[], now: Date): SuggestionSet | undefined {
  const cached = readSuggestions();
  if (!cached || !isFresh(cached, now)) return undefined;
  return ids.every((id) => cached.lessons?.some((lesson) => lesson.id === id)) ? cached : undefined;
}

export function isFresh(cached: SuggestionSet, now: Date): boolean {
  return ageInDays(cached, now) <= FRESH_DAYS;
}

function ageInDays({ generatedAt }: SuggestionSet, now: Date): number {
  return Math.floor((now.getTime() - Date.parse(generatedAt)) / (1000 * DAY_SECONDS));
}
