import { BUILD_FOLDERS } from '../../../core/programs/files.ts';
import { nameSet } from '../../../shells/syntax/name-set.ts';
import { resolvePath } from '../../../system/paths.ts';
import type { UserEnvironment } from '../environment.ts';

const HOME = /^(?:~|\$HOME|\$\{HOME\})(?=\/)/;
const TEMPORARY = /^\/(?:var\/|private\/)?tmp\//;
const SHORT_LIVED = nameSet(BUILD_FOLDERS, 'node_modules venv .venv env envs virtualenvs .virtualenvs Downloads');

/** Whether a path means the same from any folder, and needs no quotes. */
export function isFixedPath(path: string): boolean {
  return /^(?:\/[\w.+@-]+)+\/?$/.test(path.replace(HOME, ''));
}

/** Whether a folder is fit for PATH in every shell: not one project's, and not one that others can fill. */
export function isPermanentFolder(folder: string): boolean {
  return isFixedPath(folder) && !TEMPORARY.test(folder) && !folder.split('/').some((name) => SHORT_LIVED.has(name));
}

/** A fixed path as a word that also works inside a list or a pattern, where `~` would not. */
export function folderWord(folder: string): string {
  return folder.replace(HOME, () => '"$HOME"');
}

/** Whether the start-up puts a fixed folder on PATH. What coach inherited may have been added by hand. */
export function startupAdds(folder: string, env: UserEnvironment): boolean {
  const full = resolvePath(folder.replace(HOME, '~'));
  const holds = (list = ''): boolean => list.split(/[: ]/).includes(full);
  const tail = folder.replace(HOME, '').replace(/[.+]/g, '\\$&');
  return (
    (holds(env.variable('PATH')) && !holds(process.env.PATH)) ||
    env.startupMentions(new RegExp(`path\\b.*(?:HOME\\W{0,2}|[~:=("' ])${tail}/?(?![\\w./-])`, 'i'))
  );
}
