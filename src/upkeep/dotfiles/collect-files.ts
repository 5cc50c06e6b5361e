import fs from 'node:fs';
import path from 'node:path';
import { hookFileKind } from '../../core/history/formats.ts';
import { errorCode, fileError } from '../../system/errors.ts';
import { linkTarget, listNames, realTarget, statOf, tildePath, within } from '../../system/paths.ts';
import { homeName, isToolData, type LeftOut } from './home.ts';
import { extractFields } from './json-fields.ts';
import type { RegistryEntry } from './registry.ts';
import { entryFor, STARTUP_CATEGORY } from './registry.ts';
import type { Checkout } from './startup/checkouts.ts';
import type { FollowedFiles } from './startup/follow.ts';

export interface Dotfile {
  entry: RegistryEntry;
  /** Its place on this machine, and in a backup. */
  target: string;
  stored: string;
  /** Empty for an entry of the kind `metadata`. */
  bytes: Buffer;
  mode: number;
  /** The rules that masked something in it, once for each secret. */
  redactions: string[];
  /** It is not loaded at startup, but its whole folder is backed up. */
  isSpare?: boolean;
}

export interface CollectedFiles {
  files: Dotfile[];
  leftOut: LeftOut[];
  checkouts?: Checkout[];
}

const MAX_FILE_BYTES = 16 << 20;

/** Reads what the registry names and what was followed from it, through links. What cannot be read is noted. */
export function collectFiles(registry: RegistryEntry[], followed?: FollowedFiles): CollectedFiles {
  const collectedFiles: CollectedFiles = { files: [], leftOut: [] };
  const taken = new Set<string>();

  function visit(entry: RegistryEntry, target: string, stored: string, above: string[]): void {
    const leave = (reason: string): void =>
      void collectedFiles.leftOut.push({ category: entry.category, target, reason });
    const add = (bytes: Buffer, mode: number): void =>
      void collectedFiles.files.push({ entry, target, stored, bytes, mode: mode & 0o777, redactions: [] });
    try {
      const stat = fs.statSync(target);
      if (stat.isDirectory() && entry.kind === 'folder') {
        const real = fs.realpathSync(target);
        const names = above.includes(real) ? [] : fs.readdirSync(target).sort();
        for (const name of names.filter((child) => !isToolData(child)))
          visit(entry, path.join(target, name), `${stored}/${name}`, [...above, real]);
      } else if (entry.kind === 'metadata') add(Buffer.alloc(0), stat.mode);
      else if (!stat.isFile() || (entry.kind === 'folder' && above.length === 0))
        leave(`it is not a ${entry.kind === 'folder' && above.length === 0 ? 'folder' : 'regular file'}`);
      else if (hookFileKind(target)) leave('it holds commands that you typed');
      else if (stored.includes('\\')) leave('its name contains a backslash');
      else if (stat.size > MAX_FILE_BYTES && entry.kind !== 'fields') leave('it is larger than 16 MiB');
      else if (!taken.has(target)) {
        const whole = fs.readFileSync(target);
        const bytes = entry.kind === 'fields' ? extractFields(whole, entry.fields, 'it') : whole;
        if (bytes) add(bytes, stat.mode);
        taken.add(target);
      }
    } catch (error) {
      const isAbsent = errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
      const message = fileError('read', 'it', error).message.replace(/^C/, 'c').replace(/\.$/, '');
      if (!isAbsent) leave(message);
      else if (target.includes('\ufffd')) leave('its name is not UTF-8');
      else if (linkTarget(target)) leave(`it links to ${tildePath(linkTarget(target)!)}, which does not exist`);
    }
  }

  // An entry for one file takes precedence over a folder that contains it.
  for (const entry of registry.toSorted((a, b) => Number(a.kind === 'folder') - Number(b.kind === 'folder')))
    visit(entry, entry.target, entry.stored, []);
  const registered = collectedFiles.files.toSorted((a, b) => registry.indexOf(a.entry) - registry.indexOf(b.entry));
  const seen = new Set([
    ...registered.flatMap(({ target, stored }) => [target, stored]),
    ...collectedFiles.leftOut.map(({ target }) => target),
  ]);
  // If an entry keeps only part of a file, the rest stays out even when the shell loads that file.
  const partial = registry.filter(({ kind }) => kind === 'metadata' || kind === 'fields');
  const partialFiles = new Set(partial.map(({ target }) => realTarget(target)));
  collectedFiles.files = [];
  for (const { target, category = STARTUP_CATEGORY } of followed?.files ?? []) {
    const entry = entryFor(target, `${category}/${homeName(target)}`);
    if (!seen.has(target) && !seen.has(entry.stored) && !partialFiles.has(realTarget(target)))
      visit(entry, target, entry.stored, []);
  }
  const needed = new Set(followed?.files.filter(({ isSpare }) => !isSpare).map(({ target }) => target));
  const metadataOnly = new Set(registry.filter(({ kind }) => kind === 'metadata').map(({ target }) => target));
  const files = [
    ...registered.filter(({ entry, target }) => entry.kind === 'metadata' || !metadataOnly.has(target)),
    ...collectedFiles.files.map((file) => ({ ...file, isSpare: !needed.has(file.target) })),
  ];
  const isMissed = ({ target }: LeftOut): boolean =>
    !taken.has(target) && !seen.has(target) && !isCovered(target, taken, registry);
  return {
    files,
    leftOut: [...collectedFiles.leftOut, ...(followed?.leftOut.filter(isMissed) ?? [])],
    checkouts: followed?.checkouts,
  };
}

/** A folder that the registry takes, or all of whose files were taken. */
function isCovered(folder: string, taken: Set<string>, registry: RegistryEntry[]): boolean {
  if (!statOf(folder)?.isDirectory()) return false;
  if (registry.some(({ kind, target }) => kind === 'folder' && within(target, folder) !== undefined)) return true;
  return listNames(folder)
    .filter((name) => !isToolData(name))
    .map((name) => path.join(folder, name))
    .every((file) => taken.has(file) || (!linkTarget(file) && isCovered(file, taken, registry)));
}

export function inCategories({ files, leftOut, checkouts }: CollectedFiles, categories: string[]): CollectedFiles {
  return {
    files: files.filter(({ entry }) => categories.includes(entry.category)),
    leftOut: leftOut.filter(({ category }) => categories.includes(category)),
    checkouts: categories.includes(STARTUP_CATEGORY) ? checkouts : [],
  };
}
