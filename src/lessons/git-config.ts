import path from 'node:path';
import { homePath, resolvePath, statOf, xdgPath } from '../files/paths.ts';
import { peekText } from '../files/text.ts';
import type { Found } from './lesson.ts';
import type { Surroundings } from './surroundings.ts';

const MAX_INCLUDE_DEPTH = 5;
const SECTION = /^\s*\[([\w.-]+)(?:\s+"(.*)")?\]/;
const SETTING = /^\s*([A-Za-z][\w-]*)\s*(?:=\s*(.*?))?\s*(?:[#;].*)?$/;

function globalFiles(): string[] {
  const { GIT_CONFIG_GLOBAL } = process.env;
  return GIT_CONFIG_GLOBAL
    ? [resolvePath(GIT_CONFIG_GLOBAL)]
    : [xdgPath('CONFIG', 'git', 'config'), homePath('.gitconfig')];
}

/** The file that `git config --global` writes. */
export function globalGitFile(): string {
  return globalFiles().findLast(statOf) ?? globalFiles().at(-1)!;
}

export function globalIgnoreFile(): string {
  const named = globalGitSettings().get('core.excludesfile');
  return named ? resolvePath(named) : xdgPath('CONFIG', 'git', 'ignore');
}

/** The global settings by their keys in lower case. They are read as text, since starting git would cost more than all the lessons. */
export function globalGitSettings(): Map<string, string> {
  return new Map(globalFiles().flatMap((file) => settingsIn(file, 0)));
}

function settingsIn(file: string, depth: number): [string, string][] {
  let section = '';
  return (peekText(file) ?? '').split(/\r?\n/).flatMap((line): [string, string][] => {
    const header = SECTION.exec(line);
    if (header) section = [header[1], header[2]].filter(Boolean).join('.');
    const [, name, text = 'true'] = SETTING.exec(line.slice(header?.[0].length)) ?? [];
    if (!name) return [];
    const [key, value] = [`${section}.${name}`.toLowerCase(), text.replace(/^"(.*)"$/, '$1')];
    if (key !== 'include.path' || depth >= MAX_INCLUDE_DEPTH) return [[key, value]];
    return settingsIn(value.startsWith('~') ? resolvePath(value) : path.resolve(path.dirname(file), value), depth + 1);
  });
}

/** The fix, the change and whether it is needed, for a lesson that is one setting. Any value of their own is their choice. */
export function gitSetting(key: string, value: string, around: Surroundings): Pick<Found, 'fix' | 'change' | 'mended'> {
  return {
    fix: `git config --global ${key} ${value}`,
    change: { to: 'git', key, value },
    mended: around.git(key) !== undefined,
  };
}
