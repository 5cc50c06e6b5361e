import fs from 'node:fs';
import path from 'node:path';
import { allSteps, journalFile, readJournal } from '../../edits/journal.ts';
import { backupFolder, parseBackupName } from '../../system/backups.ts';
import { CoachError, errorCode, fileError } from '../../system/errors.ts';
import { listNames, statOf, tildePath } from '../../system/paths.ts';
import type { Copy, ScannableBackup } from '../scan/files.ts';
import { MANIFEST } from './backup/manifest.ts';
import { BACKUPS, SNAPSHOTS, storeFolder } from './store.ts';

const SNAPSHOT_HEAD_BYTES = 1024;

/** The journal, everything in the state folder's `backups`, and the dotfiles backups and snapshots in their default folder. */
export function ownBackups(): ScannableBackup[] {
  const [state, store] = [backupFolder(), storeFolder(undefined)];
  const stored = listNames(store).filter((name) => BACKUPS.name.test(name) || SNAPSHOTS.name.test(name));
  const locations = [
    ...listNames(state).map((name) => path.join(state, name)),
    ...stored.map((name) => path.join(store, name)),
    ...[journalFile()].filter(statOf),
  ];
  return locations.map((location) => ({
    location,
    original: originalName(location),
    unmaskedCopies: () =>
      copiesIn(location).catch((error) => {
        if (/^E[A-Z]+$/.test(errorCode(error) ?? '')) throw fileError('read', tildePath(location), error);
        throw new CoachError(`Cannot scan ${tildePath(location)}: it is damaged.`, 'Delete it.');
      }),
  }));
}

async function copiesIn(location: string): Promise<Copy[]> {
  if (location === journalFile()) {
    // It keeps each version of a block, with whatever the user had put there.
    const blocks = allSteps(readJournal()).flatMap((step) =>
      step.kind === 'block' ? [step.before ?? '', step.after] : [],
    );
    return [{ file: location, name: 'blocks.sh', bytes: Buffer.from([...new Set(blocks)].join('')) }];
  }
  if (statOf(location)?.isDirectory()) {
    const names = fs.readdirSync(location, { recursive: true, encoding: 'utf8' }).sort();
    const files = names.filter((name) => statOf(path.join(location, name))?.isFile());
    return listedCopies(location, files, (name) => fs.readFileSync(path.join(location, name)));
  }
  if (BACKUPS.name.test(path.basename(location))) {
    const files = await (await import('./backup/archive.ts')).readArchive(location);
    return listedCopies(location, [...files.keys()], (name) => files.get(name)!);
  }
  const bytes = fs.readFileSync(location);
  if (SNAPSHOTS.name.test(location) && /^redacted = true$/m.test(bytes.toString('utf8', 0, SNAPSHOT_HEAD_BYTES)))
    return [];
  // A file that coach edited may have any name, and a snapshot holds files of every kind.
  return [{ file: location, name: originalName(location), bytes, mayBeShell: true }];
}

function listedCopies(location: string, names: string[], read: (name: string) => Buffer): Copy[] {
  if (names.includes(MANIFEST) && JSON.parse(read(MANIFEST).toString()).redacted === true) return [];
  return names
    .filter((name) => name !== MANIFEST)
    .map((name) => ({ file: path.join(location, name), name, bytes: read(name) }));
}

function originalName(location: string): string {
  return parseBackupName(path.basename(location)).original;
}
