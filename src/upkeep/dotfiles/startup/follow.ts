import path from 'node:path';
import { mayBeHistory } from '../../../core/history/formats.ts';
import { isCredentialsPath, isPrivateKey } from '../../../core/secrets/files.ts';
import { filesIn, homePath, realTarget, statOf, xdgPath } from '../../../system/paths.ts';
import { tryReadText } from '../../../system/text.ts';
import { fromHomeName, homeName, isCoachState, isInKeyFolder, isToolData, type LeftOut } from '../home.ts';
import { STARTUP_CATEGORY } from '../registry.ts';
import { type Checkout, changesIn, readCheckouts } from './checkouts.ts';
import type { StartupDependencies } from './dependencies.ts';
import { folderOf, isShellCode, listFolder, MAX_FOLDER_FILES, MAX_FOLDER_MIB } from './folders.ts';

/** The files to back up in addition to those in the registry. */
export interface FollowedFiles {
  /** A spare file is not loaded at startup, but shares a folder with one that is. The default category is the shell's. */
  files: { target: string; isSpare: boolean; category?: string }[];
  leftOut: LeftOut[];
  checkouts: Checkout[];
}

export const SYSTEM_FILE = /^\/(?:etc|usr|bin|lib|dev|proc)\//;
const GENERATED_HEADER = /^#.*\b(?:GENERATED FILE|AUTOMATICALLY GENERATED)\b/;
const TOO_LARGE = `it contains more than ${MAX_FOLDER_MIB} MiB or ${MAX_FOLDER_FILES} files, so only the files that the shell loads from it were backed up`;
const NOT_SHELL_CODE = 'it contains little shell code, so only the files that the shell loads from it were backed up';

export async function follow({ loaded, named, histories, unfollowed }: StartupDependencies): Promise<FollowedFiles> {
  const leftOut = new Map<string, string>();
  const inHome = (file: string): string[] => (homeName(file) ? [fromHomeName(homeName(file)!)] : []);
  const needed = new Set(
    loaded.flatMap((file) => [...inHome(file), ...inHome(realTarget(file))]).filter((file) => !isCache(file)),
  );
  const folders = new Set(
    [...needed].flatMap((file) => (isInKeyFolder(file) || isCoachState(file) ? [] : (folderOf(file) ?? []))),
  );
  const checkouts: string[] = [];
  const spare: string[] = [];

  for (const folder of folders) {
    const listing = listFolder(folder);
    const isWhole = !listing.isTooLarge && isShellCode(listing.files);
    checkouts.push(...listing.checkouts);
    if (isWhole) spare.push(...listing.files);
    else leftOut.set(folder, listing.isTooLarge ? TOO_LARGE : NOT_SHELL_CODE);
    if (isWhole) for (const link of listing.links) leftOut.set(link, 'it is a link that leads out of its folder');
    else if (isShellCode(listing.files)) spare.push(...(await changesIn(listing.checkouts)).slice(0, MAX_FOLDER_FILES));
  }

  const loadedFiles = new Set(
    [...needed].flatMap((file) => (statOf(file)?.isDirectory() ? functionsIn(file) : [file])),
  );
  const isHistory = (file: string): boolean =>
    histories.includes(realTarget(file)) || isToolData(path.basename(realTarget(file)));
  const files = [...new Set([...loadedFiles, ...spare])]
    .filter((target) => !isHistory(target) && statOf(target)?.isFile())
    .map((target) => ({ target, isSpare: !loadedFiles.has(target) }))
    .filter(({ target, isSpare }) => {
      const reason = isInKeyFolder(target) ? 'it is in a folder for keys' : reasonToSkip(target, isSpare);
      if (reason) leftOut.set(target, reason);
      return !reason;
    });

  for (const file of loaded.filter((one) => !homeName(one) && !SYSTEM_FILE.test(one) && !homeName(realTarget(one))))
    leftOut.set(file, 'the shell loads it from outside the home folder');
  for (const file of named.flatMap(inHome))
    if (!isHistory(file) && !isCache(file) && !isCoachState(file) && !leftOut.has(file))
      leftOut.set(file, 'a start-up file mentions it, but does not load it');
  // Files that a folder loads from itself are backed up with the folder.
  for (const { file, line } of unfollowed.filter(
    (place) => homeName(place.file) && !folders.has(folderOf(place.file) ?? ''),
  ))
    leftOut.set(`${file}:${line}`, 'only the running shell can tell what this line loads');
  return {
    files,
    leftOut: [...leftOut].map(([target, reason]) => ({ category: STARTUP_CATEGORY, target, reason })),
    checkouts: await readCheckouts(checkouts),
  };
}

function functionsIn(folder: string): string[] {
  return filesIn(folder, '').filter((file) => !file.endsWith('.zwc'));
}

function isCache(file: string): boolean {
  return path.dirname(file) === xdgPath('CACHE') || /zcompdump|\.zwc$/.test(path.basename(file));
}

/** For a file in the home folder. With `byName`, a name that suggests a history or credentials is reason enough. */
export function reasonToSkip(file: string, byName: boolean): string | undefined {
  if (isCoachState(file)) return "it is coach's own state";
  const name = homeName(file)!;
  const text = (statOf(file)?.size ?? 0) < MAX_FOLDER_MIB << 20 ? (tryReadText(file) ?? '') : '';
  if (isPrivateKey(name, Buffer.from(text))) return 'it is a private key';
  if (isGenerated(text)) return 'it is generated for this home folder, and the shell recreates it at start-up';
  if (!byName) return undefined;
  if (mayBeHistory(name, text)) return 'it looks like a history';
  return isCredentialsPath(name) ? 'its name suggests credentials' : undefined;
}

/** Plugin managers keep a list of absolute paths, which would lead nowhere in another home. */
function isGenerated(text: string): boolean {
  return GENERATED_HEADER.test(text) && text.includes(`${homePath()}/`);
}
