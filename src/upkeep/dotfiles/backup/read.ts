import fs from 'node:fs';
import path from 'node:path';
import { sha256 } from '../../../system/digest.ts';
import { CoachError, errorCode, fileError } from '../../../system/errors.ts';
import { statOf, tildePath } from '../../../system/paths.ts';
import { parseStored } from '../../../system/stored.ts';
import type { RegistryEntry } from '../registry.ts';
import { isSafePath, MANIFEST, MANIFEST_FORMAT, type Manifest, nameOnDisk } from './manifest.ts';

export interface SavedFile {
  stored: string;
  bytes: Buffer;
  /** Missing in a backup from Windows, which reports every file as writable by all. */
  mode?: number;
  redacted: boolean;
  home?: string;
  fields?: string[];
  link?: string;
}

export interface Backup {
  path: string;
  manifest: Manifest;
  files: SavedFile[];
}

const NAME_A_BACKUP = 'Name a backup-HOST-TIME folder or archive that `coach dotfiles backup` made.';

/** Reads a folder or an archive whole and checks every file against the manifest, before anything is done with it. */
export async function readBackup(location: string, registry: RegistryEntry[]): Promise<Backup> {
  const name = tildePath(location);
  if (location.endsWith('.dotf'))
    throw new CoachError(`${name} is a snapshot, which can be listed and compared but not restored.`, NAME_A_BACKUP);
  try {
    const archived = statOf(location)?.isDirectory()
      ? undefined
      : await (await import('./archive.ts')).readArchive(location);
    const read = (stored: string): Buffer | undefined =>
      archived ? archived.get(stored) : readInside(location, stored);
    const manifestBytes = read(MANIFEST);
    if (!manifestBytes) throw new CoachError(`${name} is not a backup: it has no ${MANIFEST}.`, NAME_A_BACKUP);
    const manifest = parseStored(manifestBytes, name, MANIFEST_FORMAT);
    const listed = new Set(manifest.files.map((file) => file.path));
    if (listed.size < manifest.files.length) throw new Error('its manifest lists a file twice');
    const files = manifest.files.map(({ path: stored, mode, sha256: digest, redacted, ...place }): SavedFile => {
      if (!isSafePath(stored)) throw new Error(`the path ${stored} leads out of the backup`);
      if (place.home !== undefined && !isSafePath(place.home))
        throw new Error(`the path ${place.home} leads out of the home folder`);
      const bytes = read(nameOnDisk(stored));
      if (!bytes || sha256(bytes) !== digest)
        throw new Error(`${stored} ${bytes ? 'does not match its checksum' : 'is missing'}`);
      const known = manifest.os === 'win32' ? undefined : Number.parseInt(mode, 8);
      return { ...place, stored, bytes, mode: known, redacted: redacted.length > 0 };
    });
    // A `.local` file holds what one machine alone needs, and may be put into a backup by hand.
    const added = registry
      .filter(({ kind, stored }) => kind === 'file' && stored.endsWith('.local') && !listed.has(stored))
      .flatMap(({ stored }) => {
        const bytes = read(stored);
        return bytes ? [{ stored, bytes, mode: 0o600, redacted: false }] : [];
      });
    return { path: location, manifest, files: [...files, ...added] };
  } catch (error) {
    if (error instanceof CoachError || errorCode(error) === 'EACCES') throw fileError('read', name, error);
    throw new CoachError(`The backup ${name} is damaged or unsafe: ${(error as Error).message}.`, MANIFEST_FORMAT.fix);
  }
}

/** A link could make any file on this machine pass for part of the backup. */
function readInside(folder: string, stored: string): Buffer | undefined {
  const file = path.join(fs.realpathSync(folder), stored);
  const stat = fs.lstatSync(file, { throwIfNoEntry: false });
  if (stat && (!stat.isFile() || fs.realpathSync(file) !== file))
    throw new Error(`${stored} is a link or a special file`);
  return stat && fs.readFileSync(file);
}
