// Works out which paths the words of a command name. Nothing in the line is run: a substitution stays unknown.

import fs from 'node:fs';
import path from 'node:path';
import type { Part, Word } from '../../../shells/syntax/tokens.ts';
import { homePath, nativePath } from '../../../system/paths.ts';
import { expandBraces, hasWildcard, markUnquotedGlobs, matchesSegment, unmarkGlobs } from '../../startup/glob.ts';
import type { RuleContext } from '../rule-context.ts';

export interface Target {
  /** Absolute, with the links above it resolved. */
  file: string;
  /** The word ended in `/*`, so it names all that is in this folder. */
  contentsOnly: boolean;
  /** The file was matched by a wildcard. */
  byWildcard: boolean;
}

const MAX_MATCHES = 2000;
const ALL_CONTENTS = new RegExp(`/${markUnquotedGlobs('*')}+/?$`);
const VARIABLE = /^\$\{?(?:env:)?(\w+)(?::\?[^}]*)?\}?$/i;
const CURRENT_FOLDER = /^(?:\$\(pwd\)|`pwd`|\(pwd\))$/;

/**
 * The absolute pattern that a word stands for, or undefined where that depends on the running shell. `unset` is put in
 * for a variable that is not known.
 */
export function patternOf(
  word: Word,
  call: RuleContext,
  folder: string | undefined,
  unset?: string,
): string | undefined {
  const values = word.parts.map((part) => partValue(part, call, folder, unset));
  if (values.includes(undefined)) return undefined;
  const text = values.join('').replaceAll(call.shell.hasCmdlets ? '\\' : path.sep, '/');
  const hasTilde = /^~(?:\/|$)/.test(text) && (word.raw.startsWith('~') || !call.shell.unixLike);
  const expanded = hasTilde ? homePath() + text.slice(1) : text;
  if (expanded === '') return '';
  if (path.isAbsolute(expanded)) return call.shell.unixLike ? nativePath(expanded).replaceAll(path.sep, '/') : expanded;
  return folder === undefined || /^[~-]/.test(word.raw) ? undefined : `${folder}/${expanded}`;
}

function partValue(part: Part, call: RuleContext, folder: string | undefined, unset?: string): string | undefined {
  if (part.kind === 'text') return part.quoted && !call.shell.hasCmdlets ? part.value : markUnquotedGlobs(part.value);
  if (part.kind === 'escape') return part.value;
  const name = VARIABLE.exec(part.value)?.[1];
  if (name === 'PWD' || CURRENT_FOLDER.test(part.value)) return folder;
  if (
    name === undefined ||
    new RegExp(`(?<![\\w$\\{])${name}(?:=| in )|(?:set|read) (?:-\\w+ )*${name}\\b`).test(call.line)
  )
    return undefined;
  const value = /^(?:HOME|home|USERPROFILE|userprofile)$/.test(name) ? homePath() : userVariable(name);
  // An unquoted value with a space would be several words.
  if (value) return part.quoted || !call.shell.posix || !/\s/.test(value) ? value : undefined;
  return part.value.includes(':?') ? undefined : unset;
}

/** The hooks rename the variables that would affect coach's own Node, such as NODE_PATH. */
function userVariable(name: string): string | undefined {
  return process.env[`COACH_USER_${name}`] ?? process.env[name];
}

/** The files and folders that exist and match the patterns. */
export async function targetsOf(patterns: string[]): Promise<Target[]> {
  const found = await Promise.all(patterns.filter(Boolean).flatMap(expandBraces).map(matchesOf));
  return found.flat();
}

async function matchesOf(pattern: string): Promise<Target[]> {
  const contentsOnly = ALL_CONTENTS.test(pattern);
  const rest = contentsOnly ? pattern.replace(ALL_CONTENTS, '/') : pattern;
  const { root } = path.parse(rest);
  const segments = rest.slice(root.length).split('/');
  let files = [root];
  for (const [index, segment] of segments.entries()) {
    // Only the last part may be a link that is deleted itself. A slash after it leads into its target.
    const follows = index < segments.length - 1;
    const children = (await Promise.all(files.map((file) => childrenOf(file, segment)))).flat().slice(0, MAX_MATCHES);
    files = (await Promise.all(children.map((file) => existing(file, follows)))).flat();
  }
  return files.map((file) => ({ file, contentsOnly, byWildcard: contentsOnly || hasWildcard(rest) }));
}

async function childrenOf(folder: string, segment: string): Promise<string[]> {
  if (!hasWildcard(segment)) return [path.join(folder, unmarkGlobs(segment))];
  const names = await fs.promises.readdir(folder).catch(unlessAbsent([]));
  return names.filter((name) => matchesSegment(name, segment) !== false).map((name) => path.join(folder, name));
}

function existing(file: string, follows: boolean): Promise<string[]> {
  const found = follows ? fs.promises.realpath(file) : fs.promises.lstat(file).then(() => file);
  return found.then((real) => [real], unlessAbsent([]));
}

/** An error handler that returns `value` for a missing file. It rethrows other errors, since an unreadable file may exist. */
export function unlessAbsent<T>(value: T): (error: NodeJS.ErrnoException) => T {
  return (error) => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return value;
    throw error;
  };
}

/** The targets of these words, or undefined where one of them is not known. */
export function targetsOfWords(
  words: Word[],
  call: RuleContext,
  folder: string | undefined,
): Promise<Target[]> | undefined {
  const patterns = words.map((word) => patternOf(word, call, folder));
  return patterns.every((pattern) => pattern !== undefined) ? targetsOf(patterns) : undefined;
}
