import { backupContents, type ContentOptions } from '../../../upkeep/dotfiles/backup/contents.ts';
import { findDrift } from '../../../upkeep/dotfiles/backup/drift.ts';
import { type Backup, readBackup } from '../../../upkeep/dotfiles/backup/read.ts';
import { writeBackup } from '../../../upkeep/dotfiles/backup/write.ts';
import {
  type CategoryChoice,
  chooseCategories,
  type RegistryEntry,
  readRegistry,
} from '../../../upkeep/dotfiles/registry.ts';
import { startupDependencies } from '../../../upkeep/dotfiles/startup/dependencies.ts';
import { follow } from '../../../upkeep/dotfiles/startup/follow.ts';
import { BACKUPS, named, newest, storeFolder } from '../../../upkeep/dotfiles/store.ts';
import { savedView, statusView } from '../../views/dotfiles.ts';
import { json } from '../../views/text.ts';
import { print, reporter } from '../output.ts';

export interface BackupFlags extends CategoryChoice {
  output?: string;
}

export async function backup(flags: BackupFlags & ContentOptions & { archive?: boolean }): Promise<void> {
  const { collectedFiles, categories } = await backupContents(flags, reporter);
  const file = await writeBackup(collectedFiles, {
    ...flags,
    folder: storeFolder(flags.output),
    categories,
    now: new Date(),
  });
  print(savedView('backup', file, collectedFiles, flags.redact));
}

export function openBackup(
  given: string | undefined,
  { output }: BackupFlags,
  registry: RegistryEntry[],
): Promise<Backup> {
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
  const followed = await follow(await startupDependencies({ askShell: false }, reporter));
  const drift = findDrift(saved, registry, categories, followed);
  const files = drift.map(({ target, category, status, detail }) => ({ file: target, category, status, detail }));
  print(flags.format === 'json' ? json({ backup: saved.path, files }) : statusView(saved, drift, withDiffs));
}
