import { CoachError } from '../../system/errors.ts';
import { realTarget } from '../../system/paths.ts';
import { type History, hasFailed, pickEntries } from './history.ts';

const HOW_TO_RECORD = 'The hooks record that from now on, after: coach init --install';

/** The entries that failed. `name` is the history's. */
export function failedEntries(history: History, name: string): History {
  if (!history.outcomes.some((outcome) => outcome?.exit !== undefined))
    throw new CoachError(`--failed needs exit statuses, and ${name} has none.`, HOW_TO_RECORD);
  return pickEntries(history, (entry) => hasFailed(history, entry));
}

/** The entries that ran in `folder`, by whichever link it was reached. */
export function entriesIn(folder: string, history: History, name: string): History {
  const folders = new Set(history.outcomes.flatMap((outcome) => outcome?.folder ?? []));
  if (folders.size === 0)
    throw new CoachError(`--here needs the folder of each command, and ${name} has none.`, HOW_TO_RECORD);
  const real = realTarget(folder);
  const same = new Set<string | undefined>([...folders].filter((other) => realTarget(other) === real));
  return pickEntries(history, (entry) => same.has(history.outcomes[entry]?.folder));
}
