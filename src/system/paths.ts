import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt, CoachError } from './errors.ts';

const XDG_DEFAULTS = { CONFIG: '.config', CACHE: '.cache', STATE: '.local/state', DATA: '.local/share' };
type XdgKind = keyof typeof XDG_DEFAULTS;

export const IS_WINDOWS: boolean = process.platform === 'win32';

export function homePath(...parts: string[]): string {
  // The home of Git Bash or MSYS2 need not be the Windows user folder.
  const { HOME, MSYSTEM } = process.env;
  const own = IS_WINDOWS && MSYSTEM && HOME && nativePath(HOME);
  return path.join(own || os.homedir() || os.userInfo().homedir, ...parts);
}

/** A path from a shell, as Node needs it. Git Bash writes `C:\` as `/c/`, and its `/` is the folder that it is installed in. */
export function nativePath(file: string): string {
  if (!IS_WINDOWS) return file;
  const drive = /^(?:\/cygdrive)?\/([a-z])(?=\/|$)/i.exec(file);
  if (drive) return path.normalize(`${drive[1]!.toUpperCase()}:/${file.slice(drive[0].length)}`);
  const root = /^([a-z]:.*?)(?:[/\\]usr)?[/\\]bin[/\\][^/\\]+$/i.exec(process.env.SHELL ?? '')?.[1];
  if (root && /^\/(?!\/)/.test(file)) return path.join(root, file.replace(/^\/bin(?=\/|$)/, '/usr/bin'));
  return /^[a-z]:[/\\]/i.test(file) ? path.normalize(file) : file;
}

/** The entries of a value such as PATH. On Windows, PowerShell parts them by `;`, Git Bash by `:`, and a drive keeps its colon. */
export function splitPathList(value: string): string[] {
  return value.split(IS_WINDOWS ? /;|(?<!(?:^|[;:])[a-z]):|:(?![/\\])/i : ':').map(nativePath);
}

/** The XDG specification says to ignore a relative path in these variables. */
export function xdgPath(kind: XdgKind, ...parts: string[]): string {
  const set = process.env[`XDG_${kind}_HOME`];
  return path.join(set && path.isAbsolute(set) ? set : homePath(XDG_DEFAULTS[kind]), ...parts);
}

export function coachPath(kind: XdgKind, ...parts: string[]): string {
  return xdgPath(kind, 'coach', ...parts);
}

/** An absolute path from one the user gave. Shells leave the tilde of `--flag=~/x` alone, and so does JSON. */
export function resolvePath(given: string): string {
  return /^~(?:[/\\]|$)/.test(given) ? homePath(given.slice(1)) : path.resolve(nativePath(given));
}

/** As `resolvePath`, for a file that may not exist yet. A trailing slash is an error, since it means a folder. */
export function resolveFile(given: string): string {
  if (given === '' || /[/\\]$/.test(given))
    throw new CoachError(`"${given}" does not name a file.`, 'Add the name of the file.');
  return resolvePath(given);
}

/** `file` relative to `folder`, or undefined where it lies outside. */
export function within(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] === '..' || path.isAbsolute(relative) ? undefined : relative;
}

/** A path as people write it, with `~` for the home folder. */
export function tildePath(file: string): string {
  const relative = path.isAbsolute(file) ? within(homePath(), file) : undefined;
  return relative === undefined ? file : path.join('~', relative);
}

/** What is at `file`, following links, or undefined where nothing can be seen. */
export function statOf(file: string): fs.Stats | undefined {
  return attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
}

export function linkTarget(file: string): string | undefined {
  return attempt(() => fs.readlinkSync(file));
}

/** The sorted names in a folder, or none where it cannot be listed. */
export function listNames(folder: string): string[] {
  return attempt(() => fs.readdirSync(folder).sort()) ?? [];
}

/** Where a write to `file` would land: every link is followed, also one whose target does not exist yet. */
export function realTarget(file: string, linksLeft = 40): string {
  try {
    return fs.realpathSync(file);
  } catch {
    const parent = path.dirname(file);
    if (parent === file || linksLeft === 0) return file;
    const folder = realTarget(parent, linksLeft);
    const link = linkTarget(file);
    return link ? realTarget(path.resolve(folder, link), linksLeft - 1) : path.join(folder, path.basename(file));
  }
}

/** The files in a folder that a `*ENDING` would match. */
export function filesIn(folder: string, ending: string): string[] {
  return listNames(folder)
    .filter((name) => name.endsWith(ending) && !name.startsWith('.'))
    .map((name) => path.join(folder, name));
}

/** The folders above `file` that do not exist yet. */
export function missingFolders(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file || statOf(folder) ? [] : [...missingFolders(folder), folder];
}
