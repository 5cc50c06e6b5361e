import { findDrift } from '../../dotfiles/backup/drift.ts';
import { type Backup, readBackup } from '../../dotfiles/backup/read.ts';
import { writeBackup } from '../../dotfiles/backup/write.ts';
import { gather, inCategories } from '../../dotfiles/gather.ts';
import { redact } from '../../dotfiles/redact.ts';
import { chooseCategories, type Entry, readRegistry, STARTUP_CATEGORY } from '../../dotfiles/registry.ts';
import { follow } from '../../dotfiles/startup/follow.ts';
import { startupNeeds } from '../../dotfiles/startup/needs.ts';
import { BACKUPS, named, newest, storeFolder } from '../../dotfiles/store.ts';
import { CoachError } from '../../files/errors.ts';
import { savedView, statusView } from '../../views/dotfiles.ts';
import { json } from '../../views/inert.ts';
import { listener, print } from '../output.ts';

export interface BackupFlags {
  output?: string;
  only?: string[];
  skip?: string[];
}

export async function backup(
  flags: BackupFlags & { archive?: boolean; redact: boolean; askShell?: boolean },
): Promise<void> {
  const registry = readRegistry();
  const categories = chooseCategories(registry, flags.only, flags.skip);
  const askShell = flags.askShell !== false && categories.includes(STARTUP_CATEGORY);
  // Every category is read, so that a secret found in one is also masked in the others.
  const all = gather(registry, follow(await startupNeeds({ askShell }, listener)));
  const { files, leftOut, checkouts } = inCategories(flags.redact ? redact(all) : all, categories);
  const gathered = { files: files.filter(({ entry }) => entry.kind !== 'metadata'), leftOut, checkouts };
  if (gathered.files.length + leftOut.length === 0)
    throw new CoachError(
      `There is nothing to back up in: ${categories.join(', ') || 'no category'}.`,
      'Choose other categories, or add entries to the config file.',
    );
  const file = await writeBackup(gathered, {
    ...flags,
    folder: storeFolder(flags.output),
    categories,
    now: new Date(),
  });
  print(savedView('backup', file, gathered, flags.redact));
}

export function openBackup(given: string | undefined, { output }: BackupFlags, registry: Entry[]): Promise<Backup> {
  const folder = storeFolder(output);
  return readBackup(given === undefined ? newest(folder, BACKUPS)[0]! : named(given, folder, BACKUPS), registry);
}

export async function status(
  given: string | undefined,
  flags: BackupFlags & { section?: string[]; format: 'table' | 'json' },
  withDiffs: boolean,
): Promise<void> {
  const registry = readRegistry();
  const categories = chooseCategories(registry, flags.section);
  const saved = await openBackup(given, flags, registry);
  const drift = findDrift(saved, registry, categories, follow(await startupNeeds({ askShell: false }, listener)));
  const files = drift.map(({ target, category, status: state, detail }) => ({
    file: target,
    category,
    status: state,
    detail,
  }));
  print(flags.format === 'json' ? json({ backup: saved.path, files }) : statusView(saved, drift, withDiffs));
}
