import fs from 'node:fs';
import path from 'node:path';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { attempt } from '../../system/errors.ts';
import { homePath, listNames, statOf, xdgPath } from '../../system/paths.ts';
import { BUILD_FOLDERS } from '../programs/files.ts';

/** How many levels of folders to search. Projects are rarely deeper. */
const MAX_DEPTH = 4;
const MAX_FOLDERS = 5000;
const NOT_PROJECTS = nameSet(BUILD_FOLDERS, 'node_modules vendor Library AppData');
const PROJECT_PROGRAMS = ['node_modules/.bin', 'vendor/bin'];

/** Folders of programs that are on PATH only while a project's environment is active. */
export function environmentFolders(): string[] {
  const collections = [
    process.env.WORKON_HOME ?? homePath('.virtualenvs'),
    xdgPath('CACHE', 'pypoetry', 'virtualenvs'),
    homePath('Library', 'Caches', 'pypoetry', 'virtualenvs'),
    xdgPath('DATA', 'virtualenvs'),
    homePath('.pyenv', 'versions'),
    homePath('.conda', 'envs'),
  ];
  const named = collections.flatMap((folder) => listNames(folder).map((name) => path.join(folder, name, 'bin')));
  return [...named, ...projectEnvironments()];
}

/** Searches the current folder and the home folder, breadth first. */
function projectEnvironments(): string[] {
  const found: string[] = [];
  const queue = [process.env.PWD ?? homePath(), homePath()].map((folder) => ({ folder, depth: 0 }));
  for (let at = 0; at < Math.min(queue.length, MAX_FOLDERS); at++) {
    const { folder, depth } = queue[at]!;
    for (const name of subfolders(folder)) {
      const child = path.join(folder, name);
      if (isEnvironment(child)) found.push(path.join(child, 'bin'));
      else if (depth < MAX_DEPTH && !name.startsWith('.') && !NOT_PROJECTS.has(name))
        queue.push({ folder: child, depth: depth + 1 });
      found.push(...PROJECT_PROGRAMS.filter((own) => path.dirname(own) === name).map((own) => path.join(folder, own)));
    }
  }
  return found;
}

/** A Python environment contains pyvenv.cfg, and a conda environment is inside a folder called envs. */
function isEnvironment(folder: string): boolean {
  return /[/\\](?:\.?v?env|envs[/\\][^/\\]+)$/.test(folder) || statOf(path.join(folder, 'pyvenv.cfg')) !== undefined;
}

function subfolders(folder: string): string[] {
  const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => (entry.isDirectory() ? entry.name : []));
}
