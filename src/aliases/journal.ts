import * as z from 'zod/mini';
import { coachPath } from '../files/paths.ts';
import { readStored } from '../files/stored.ts';
import { writePrivate } from '../files/write.ts';

const VERSION = 1;
const KEPT = 20;

const writeSchema = z.object({
  file: z.string(),
  /** The block before and after. There was none before the first write to a file. */
  before: z.optional(z.string()),
  after: z.string(),
  separator: z.string(),
  createdFile: z.boolean(),
  /** `after` is no block, but text that was put into a file, in place of any `before`. */
  inserted: z.optional(z.boolean()),
  /** It is taken back together with the write before it. */
  joined: z.optional(z.boolean()),
});

export type Write = z.infer<typeof writeSchema>;

function journalFile(): string {
  return coachPath('STATE', 'writes.json');
}

/** The latest writes to managed blocks, oldest first. */
export function readJournal(): Write[] {
  const format = {
    what: 'The record of past writes',
    version: VERSION,
    schema: z.object({ writes: z.array(writeSchema) }),
    fix: 'Delete it. Only --undo needs it, and the backups beside it stay.',
  };
  return readStored(journalFile(), format)?.writes ?? [];
}

export function saveJournal(writes: Write[]): void {
  const firsts = writes.flatMap(({ joined }, index) => (joined ? [] : index));
  writePrivate(
    journalFile(),
    `${JSON.stringify({ version: VERSION, writes: writes.slice(firsts.at(-KEPT) ?? 0) }, null, 2)}\n`,
  );
}
