import path from 'node:path';
import { listNames, realTarget, statOf, within } from '../../../system/paths.ts';
import { fromHomeName, homeName, isToolData } from '../home.ts';
import { BACKUPS } from '../store.ts';
import { isCheckout } from './checkouts.ts';

export const MAX_FOLDER_MIB = 32;
export const MAX_FOLDER_FILES = 5000;
const MIN_SHELL_SHARE = 0.1;

/** Folders that many programs share. */
const SHARED = /^(?:\.config|\.cache|\.var|\.local(?:\/(?:share|state|lib|opt|bin))?)$/;
const SET_UP_NAME = /^\.|dotfiles|^dots$|^(?:my-?)?(?:zsh|bash|fish|shell)/i;
const SHELL_CODE = /\.(?:sh|bash|zsh|zsh-theme|fish|ps1)$|(?:^|[._])(?:bash|zsh)\w*$|^_[\w-]+$/;
const REGENERATED = /\.(?:zwc(?:\.old)?|log|dotf)$|^zcompdump/;

export interface Listing {
  files: string[];
  checkouts: string[];
  /** Links that lead out of the folder. */
  links: string[];
  isTooLarge: boolean;
}

/** The framework, plugin or dotfile collection that a file belongs to. A file outside such a folder has none. */
export function folderOf(file: string): string | undefined {
  const parts = homeName(file)?.split('/') ?? [];
  const depth = statOf(file)?.isDirectory() ? parts.length : parts.length - 1;
  const above = Array.from({ length: Math.max(depth, 0) }, (_, index) => parts.slice(0, index + 1).join('/'));
  const found = above.find(
    (name) =>
      !SHARED.test(name) &&
      (name.startsWith('.') || SET_UP_NAME.test(path.basename(name)) || isCheckout(fromHomeName(name))),
  );
  return found && fromHomeName(found);
}

/** Stops as soon as the folder proves too large. */
export function listFolder(root: string): Listing {
  const listing: Listing = { files: [], checkouts: [], links: [], isTooLarge: false };
  const realRoot = realTarget(root);
  let bytes = 0;

  function visit(folder: string, above: string[]): void {
    if (isCheckout(folder)) listing.checkouts.push(folder);
    for (const name of listNames(folder)) {
      if (listing.isTooLarge) return;
      if (isToolData(name) || REGENERATED.test(name) || BACKUPS.name.test(name)) continue;
      const file = path.join(folder, name);
      const [stat, real] = [statOf(file), realTarget(file)];
      if (stat && within(realRoot, real) === undefined) listing.links.push(file);
      else if (stat?.isDirectory() && !above.includes(real)) visit(file, [...above, real]);
      else if (stat?.isFile()) {
        bytes += stat.size;
        listing.isTooLarge = listing.files.push(file) > MAX_FOLDER_FILES || bytes > MAX_FOLDER_MIB << 20;
      }
    }
  }

  visit(root, [realRoot]);
  return listing;
}

/** Tells a framework from a program's folder, such as `~/.cargo`, that has one script beside its data. */
export function isShellCode(files: string[]): boolean {
  return files.filter((file) => SHELL_CODE.test(path.basename(file))).length >= files.length * MIN_SHELL_SHARE;
}
