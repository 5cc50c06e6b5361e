// Decides what deleting a file or a folder would lose.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { homePath, tildePath, within } from '../../../system/paths.ts';
import { isBuildOutput } from '../../programs/files.ts';
import { isSystemPath } from '../removal.ts';
import { counted, type Inspection, listed, NOTHING_THERE } from './inspection.ts';
import { editList, isLocalOnly, Repository } from './repository.ts';
import { type Target, unlessAbsent } from './targets.ts';

const LARGE = { files: 1000, bytes: 1 << 30 };
const MAX_ENTRIES = 10_000;
const MAX_COUNTING_MS = 60;
const MAX_REPOSITORIES = 8;
/** With more targets than this, they are counted together instead of being looked up in git one by one. */
const MAX_TARGETS = 8;
const MAX_GROUPS = 16;
const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

interface Contents {
  files: number;
  bytes: number;
  /** False where counting stopped early, or a folder could not be read. */
  isComplete: boolean;
  repositories: string[];
}

/** `only` limits the deletion to the files whose names it accepts. */
export async function inspectDeletion(
  targets: Target[],
  signal: AbortSignal,
  only?: (name: string) => boolean,
): Promise<Inspection> {
  const groups = groupsOf(targets);
  const results = await Promise.all(
    groups.slice(0, MAX_GROUPS).map(({ target, files }) => inspectOne(target, files, signal, only)),
  );
  return {
    losses: results.flatMap(({ losses }) => losses),
    isEmpty: groups.length <= MAX_GROUPS && results.every(({ isEmpty }) => isEmpty),
  };
}

/** Many matches of a wildcard in one folder become one target. Build output sorts last, as it matters least. */
function groupsOf(targets: Target[]): { target: Target; files: string[] }[] {
  const groups = new Map<string, { target: Target; files: string[] }>();
  for (const target of targets) {
    const { file, byWildcard, contentsOnly } = target;
    const staysAlone = !byWildcard || contentsOnly || isBuildOutput(file) || path.basename(file) === '.git';
    if (targets.length <= MAX_TARGETS || staysAlone) {
      groups.set(`${file}\0${contentsOnly}`, { target, files: [file] });
      continue;
    }
    const parent = path.dirname(file);
    if (!groups.has(parent))
      groups.set(parent, { target: { file: parent, contentsOnly: true, byWildcard }, files: [] });
    groups.get(parent)!.files.push(file);
  }
  const rank = ({ file, byWildcard }: Target): number => 2 * Number(isBuildOutput(file)) + Number(byWildcard);
  return [...groups.values()].sort((a, b) => rank(a.target) - rank(b.target));
}

/** `files` are the paths to be deleted: the target itself, or its children that a wildcard matched. */
async function inspectOne(
  target: Target,
  files: string[],
  signal: AbortSignal,
  only?: (name: string) => boolean,
): Promise<Inspection> {
  const { file } = target;
  const [stat, home] = await Promise.all([fs.promises.lstat(file), fs.promises.realpath(homePath())]);
  const isHomeOrAbove = within(file, home) !== undefined;
  const inHome = within(home, file);
  const isTopLevel = stat.isDirectory() && inHome !== undefined && !inHome.includes(path.sep);
  // `~/build` is the user's own folder, whatever its name, but `~/.cache` is not.
  const isDisposable = isBuildOutput(file) && !isHomeOrAbove && (!isTopLevel || /^(?:\.|node_modules$)/.test(inHome));
  if (stat.isSymbolicLink()) return NOTHING_THERE;

  const repository = isHomeOrAbove ? undefined : await repositoryOf(file, stat.isDirectory(), home, signal);
  const inGit = repository && (await inspectInGit(repository, target, files, signal, only));
  if (inGit) return inGit;
  if (isDisposable) return NOTHING_THERE;
  if (!stat.isDirectory()) return { losses: isLocalOnly(file) ? [shown(file, home)] : [], isEmpty: stat.size === 0 };

  const contents = await contentsOf(files, signal, only);
  if (contents.files === 0 && contents.isComplete && contents.repositories.length === 0) return NOTHING_THERE;
  // The temporary folder may hold the home folder, or lie inside it as on Windows.
  const temporary = await fs.promises.realpath(os.tmpdir());
  const isTemporary =
    within(temporary, path.dirname(file)) !== undefined && (inHome === undefined || Boolean(within(home, temporary)));
  const isLarge = (contents.files >= LARGE.files || contents.bytes >= LARGE.bytes) && !isTemporary;
  const isImportant = isHomeOrAbove || isTopLevel || isLarge || (inHome === undefined && isSystemPath(file));
  const name = file === home ? 'your home folder' : shown(file, home);
  const whole = `${files.includes(file) && !only ? name : `files in ${name}`} (${sizeOf(contents)})`;
  const unsaved = only ? [] : await unsavedWorkIn(contents.repositories, signal, home);
  return { losses: [...(isImportant ? [whole] : []), ...unsaved], isEmpty: false };
}

function shown(file: string, home: string): string {
  const relative = within(home, file);
  return relative === undefined ? file : tildePath(homePath(relative));
}

/** A repository of dotfiles in the home folder says nothing about the other files there. */
async function repositoryOf(
  file: string,
  isFolder: boolean,
  home: string,
  signal: AbortSignal,
): Promise<Repository | undefined> {
  const folder = isFolder && path.basename(file) !== '.git' ? file : path.dirname(file);
  const found = await Repository.containing(folder, signal);
  return found && within(found.root, home) === undefined && !file.includes(`${path.sep}.git${path.sep}`)
    ? new Repository(found.root, found.root, signal)
    : undefined;
}

/** Undefined where git does not know the target, which is then judged like any other folder. */
async function inspectInGit(
  repository: Repository,
  { file, contentsOnly, byWildcard }: Target,
  files: string[],
  signal: AbortSignal,
  only?: (name: string) => boolean,
): Promise<Inspection | undefined> {
  if (path.basename(file) === '.git') return { losses: await repository.unsharedHistory(), isEmpty: false };
  if (file === repository.root && !contentsOnly && !only)
    return { losses: await unsavedWork(repository.root, signal), isEmpty: false };
  const relative = (one: string): string => path.relative(repository.root, one).replaceAll(path.sep, '/');
  const changes = await repository.changes(files.map((one) => `:(literal)${relative(one) || '.'}`));
  const { staged, unstaged, untracked, ignored } = changes;
  const covers = (entry: string): boolean => `${relative(file)}/`.startsWith(entry.replace(/\/?$/, '/'));
  const isIgnored = ignored.some(covers);
  if (isIgnored && isLocalOnly(file)) return { losses: [`the ignored file ${relative(file)}`], isEmpty: false };
  if (isIgnored) return (await isRebuildable(file, ignored.find(covers)!, signal)) ? NOTHING_THERE : undefined;
  if (untracked.some(covers) && !byWildcard) return undefined;
  // A wildcard does not match hidden files in its own folder.
  const skipsHidden = contentsOnly && files.includes(file);
  const isReached = (entry: string): boolean =>
    (!only || only(path.posix.basename(entry))) &&
    (!skipsHidden || !path.posix.relative(relative(file), entry).startsWith('.') || covers(entry));
  const losses = [
    ...editList([...staged, ...unstaged].filter(isReached)),
    ...listed(untracked.filter(isReached), 'untracked file'),
    ...listed(ignored.filter(isLocalOnly).filter(isReached), 'ignored file'),
  ];
  return { losses, isEmpty: losses.length === 0 && isBuildOutput(file) };
}

/** An ignored folder counts as build output, unless it is large or holds a repository and its name does not say so. */
async function isRebuildable(file: string, ignoredAs: string, signal: AbortSignal): Promise<boolean> {
  if (isBuildOutput(file) || isBuildOutput(ignoredAs)) return true;
  const { bytes, repositories } = await contentsOf([file], signal);
  return bytes < LARGE.bytes && repositories.length === 0;
}

async function unsavedWorkIn(roots: string[], signal: AbortSignal, home: string): Promise<string[]> {
  const inspected = roots.slice(0, MAX_REPOSITORIES).map(async (root) => {
    const losses = await unsavedWork(root, signal);
    return losses.map((loss) => `${loss} (in ${shown(root, home)})`);
  });
  const more = roots.length > MAX_REPOSITORIES ? [counted(roots.length, 'git repository', 'git repositories')] : [];
  return [...(await Promise.all(inspected)).flat(), ...more];
}

/** The work in a clone that its remotes lack. A linked work tree or a submodule keeps its commits elsewhere. */
async function unsavedWork(root: string, signal: AbortSignal): Promise<string[]> {
  const repository = new Repository(root, root, signal);
  const ownsHistory = (await fs.promises.stat(path.join(root, '.git'))).isDirectory();
  const [changes, history, submodules] = await Promise.all([
    repository.changes(),
    ownsHistory ? repository.unsharedHistory() : [],
    submodulesOf(root),
  ]);
  const inSubmodules = submodules.map((folder) => unsavedWork(folder, signal).catch(unlessAbsent([])));
  return [
    ...editList([...changes.staged, ...changes.unstaged]),
    ...listed(changes.untracked, 'untracked file'),
    ...listed(changes.ignored.filter(isLocalOnly), 'ignored file'),
    ...history,
    ...(await Promise.all(inSubmodules)).flat(),
  ];
}

/** The repository's author wrote `.gitmodules`, so it may be a link to a device or name any path. */
async function submodulesOf(root: string): Promise<string[]> {
  const file = path.join(root, '.gitmodules');
  if (!(await fs.promises.lstat(file).catch(unlessAbsent(undefined)))?.isFile()) return [];
  const names = [...(await fs.promises.readFile(file, 'utf8')).matchAll(/^[ \t]*path = (.+)$/gm)].slice(
    0,
    MAX_REPOSITORIES,
  );
  const folders = await Promise.all(
    names.map(([, name]) => fs.promises.realpath(path.join(root, name!)).catch(() => root)),
  );
  return [...new Set(folders)].filter((folder) => folder.startsWith(root + path.sep));
}

/** Counts the files below these paths, for a limited time. Links are not followed. */
async function contentsOf(roots: string[], signal: AbortSignal, only?: (name: string) => boolean): Promise<Contents> {
  const contents: Contents = { files: 0, bytes: 0, isComplete: true, repositories: [] };
  const files: string[] = [];
  const pending = [...roots];
  const deadline = performance.now() + MAX_COUNTING_MS;
  let seen = 0;
  // A busy machine must not make a large folder look small, so the time limit applies only once the folder counts as large.
  const mayGoOn = (): boolean => seen < MAX_ENTRIES && (files.length < LARGE.files || performance.now() < deadline);
  while (pending.length > 0 && mayGoOn()) {
    signal.throwIfAborted();
    const folder = pending.shift()!;
    const entries = await fs.promises.readdir(folder, { withFileTypes: true }).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOTDIR') files.push(folder);
      else contents.isComplete = false;
      return [];
    });
    seen += entries.length;
    for (const entry of entries) {
      if (entry.name === '.git') contents.repositories.push(folder);
      else if (entry.isDirectory()) pending.push(path.join(folder, entry.name));
      else if (!only || only(entry.name)) files.push(path.join(folder, entry.name));
    }
  }
  // The size of a large folder is estimated from an even sample of its files.
  const step = Math.ceil(files.length / LARGE.files);
  const sample = files.filter((_, index) => index % step === 0);
  const sizes = await Promise.all(
    sample.map((file) =>
      fs.promises.lstat(file).then(
        ({ size }) => size,
        () => 0,
      ),
    ),
  );
  const bytes = sizes.reduce((total, size) => total + size * step, 0);
  return { ...contents, files: files.length, bytes, isComplete: contents.isComplete && pending.length === 0 };
}

function sizeOf({ files, bytes, isComplete }: Contents): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  const size = `${Number((bytes / 1000 ** power).toPrecision(power > 0 ? 2 : 3))} ${UNITS[power]}`;
  return `${isComplete ? '' : 'at least '}${counted(files, 'file')}, ${files > LARGE.files ? 'about ' : ''}${size}`;
}
