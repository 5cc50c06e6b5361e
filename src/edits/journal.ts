import * as z from 'zod/mini';
import { ownPath } from '../system/own-files.ts';
import { tildePath } from '../system/paths.ts';
import { parseStored, storedVersion } from '../system/stored.ts';
import { readIfPresent } from '../system/text.ts';
import { fromVersion1, version1Schema } from './journal-v1.ts';
import { type Step, stepSchema } from './steps.ts';
import { fromStoredPath, intoThisHome, type PathMap, toStoredPath } from './stored-paths.ts';

const VERSION = 3;
const UNDO_DEPTH = 20;

const schema = z.object({
  /** What `--undo` can revert, oldest first. Each is the work of one command. */
  writes: z.array(z.object({ id: z.string(), steps: z.array(stepSchema) })),
  /** Additions that are out of reach of `--undo`, which `uninstall` still removes. */
  older: z.array(stepSchema),
  /** The files and folders that coach created. They are deleted once they are empty again. */
  created: z.array(z.string()),
  /** The files that coach gave a byte-order mark, each with the checksum of the bytes outside ASCII that it had before. */
  addedBoms: z.optional(z.record(z.string(), z.string())),
});

export type Journal = z.infer<typeof schema>;

export function journalFile(): string {
  return ownPath('journal');
}

export function emptyJournal(): Journal {
  return { writes: [], older: [], created: [] };
}

export function readJournal(): Journal {
  const bytes = readIfPresent(journalFile());
  if (!bytes) return emptyJournal();
  const name = tildePath(journalFile());
  const format = {
    what: 'The record of past writes',
    fix: 'Delete it. Only --undo needs it, and the backups beside it stay.',
  };
  const version = storedVersion(bytes);
  if (version !== 1 && version !== 2)
    return mapPaths(parseStored(bytes, name, { ...format, version: VERSION, schema }), fromStoredPath);
  // Versions 1 and 2 hold absolute paths.
  const journal =
    version === 2
      ? parseStored(bytes, name, { ...format, version, schema })
      : { ...fromVersion1(parseStored(bytes, name, { ...format, version, schema: version1Schema })), older: [] };
  const files = allSteps(journal).flatMap((step) => [step.file, ('backup' in step && step.backup) || []].flat());
  return mapPaths(journal, intoThisHome(files));
}

function mapPaths({ writes, older, created, addedBoms }: Journal, map: PathMap): Journal {
  const mapStep = (step: Step): Step => ({
    ...step,
    file: map(step.file),
    ...('backup' in step && step.backup && { backup: map(step.backup) }),
  });
  return {
    writes: writes.map(({ id, steps }) => ({ id, steps: steps.map(mapStep) })),
    older: older.map(mapStep),
    created: created.map(map),
    addedBoms: addedBoms && Object.fromEntries(Object.entries(addedBoms).map(([file, sum]) => [map(file), sum])),
  };
}

export function formatJournal({ writes, older, ...rest }: Journal): Buffer {
  const expired = writes.slice(0, -UNDO_DEPTH).flatMap(({ steps }) => steps);
  const journal = { writes: writes.slice(-UNDO_DEPTH), older: additionsAmong([...older, ...expired]), ...rest };
  return Buffer.from(`${JSON.stringify({ version: VERSION, ...mapPaths(journal, toStoredPath) }, null, 2)}\n`);
}

/** Every recorded step, oldest first. */
export function allSteps({ older, writes }: Journal): Step[] {
  return [...older, ...writes.flatMap(({ steps }) => steps)];
}

/** The steps that added something to a file of the user's. A block describes itself, so only its place is kept. */
export function additionsAmong(steps: Step[]): Step[] {
  const additions = new Map<string, Step>();
  for (const step of steps) {
    if ('spacing' in step && 'text' in step) additions.set(`${step.file}\0${step.text}`, step);
    else if (step.kind === 'block' && (step.before === undefined || !additions.has(step.file)))
      additions.set(step.file, { ...step, before: undefined, after: '' });
  }
  return [...additions.values()];
}
