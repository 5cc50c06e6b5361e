import path from 'node:path';
import { CoachError } from '../../system/errors.ts';
import { tildePath, xdgPath } from '../../system/paths.ts';
import { writeRemainder } from '../encoding.ts';
import { labelled, readText, splitLabel, trimmedLines, withLines, withoutLines } from '../lines.ts';
import { CHANGED_SINCE, type Edit, type Plan } from '../plan.ts';
import type { StepOf } from '../steps.ts';
import { hasGit, outputOf, withGit } from './git.ts';

const ORDINARY_PATHS = ['README.md', 'src/main.c'];

/** The global ignore file as git names it. A relative one is looked up in each repository. */
export async function globalIgnoreFile(): Promise<string> {
  const result = await withGit(Buffer.alloc(0), (git) => git(['config', '--path', '--get', 'core.excludesFile']));
  return result.exitCode === 1 ? xdgPath('CONFIG', 'git', 'ignore') : outputOf(result);
}

/** Adds patterns to git's global ignore file, where `git check-ignore` shows that they overrule none of the user's. */
export async function addIgnorePatterns(plan: Plan, patterns: string[]): Promise<Edit> {
  const file = await globalIgnoreFile();
  if (!path.isAbsolute(file))
    throw new CoachError(
      `core.excludesFile is the relative path "${file}", so git has no global ignore file. Nothing was written.`,
      'Give it a full path, and try again: git config --global core.excludesFile ~/.config/git/ignore',
    );
  const before = readText(plan, file);
  const missing = patterns.filter((pattern) => !trimmedLines(before).includes(pattern));
  if (missing.length === 0) return plan.unchanged(file);
  const text = labelled(missing.join('\n'));
  const { bytes, spacing } = withLines(before, text);
  const affected = await firstAffected(before, bytes);
  const ignored = await ignoredAmong(missing.map(samplePath), bytes);
  if (affected || ignored.size < missing.length)
    throw new CoachError(
      `The new patterns would ${affected ? `overrule your pattern ${affected}` : 'have no effect'} in ${tildePath(file)}, so nothing was written.`,
      `Add those that you want yourself:\n${missing.join('\n')}`,
    );
  plan.steps.push({ kind: 'git-ignore', file, text, spacing });
  return plan.write(file, bytes);
}

export async function revertIgnorePatterns(plan: Plan, { file, text, spacing }: StepOf<'git-ignore'>): Promise<void> {
  const before = readText(plan, file);
  const lines = trimmedLines(before);
  const { label, lines: patterns } = splitLabel(text);
  const leave = (reason: string, left: string[]): void => {
    if (left.length > 0) plan.leftovers.push({ file, what: 'an ignore pattern', reason, lines: left.join('\n') });
  };
  const labelAt = label ? lines.lastIndexOf(label) : -1;
  // Without its label, a pattern may as well be one that the user has added again.
  const indexOf = (pattern: string): number => {
    if (!label) return lines.lastIndexOf(pattern);
    return labelAt < 0 ? -1 : lines.indexOf(pattern, labelAt);
  };
  const edited = patterns.filter((pattern) => indexOf(pattern) < 0);
  leave(
    CHANGED_SINCE,
    lines.filter((line) => edited.some((pattern) => line.includes(pattern.replace(/^\*|\/$/g, '')))),
  );
  const indexes = [labelAt, ...patterns.map(indexOf)].filter((index) => index >= 0).sort((a, b) => a - b);
  if (indexes.length === 0) return;
  const after = withoutLines(before, indexes, spacing);
  const affected = hasGit() && (await firstAffected(after, before));
  if (affected) leave(`removing it would change what your pattern ${affected} does`, patterns);
  else writeRemainder(plan, file, after);
}

/** The first of the user's patterns in `theirs` that git treats otherwise in `withOurs`. */
async function firstAffected(theirs: Buffer, withOurs: Buffer): Promise<string | undefined> {
  const patterns = [...trimmedLines(theirs).filter((line) => /^[^#]/.test(line)), ...ORDINARY_PATHS];
  const paths = patterns.map(samplePath);
  const [one, other] = await Promise.all([ignoredAmong(paths, theirs), ignoredAmong(paths, withOurs)]);
  return patterns.find((_, index) => one.has(paths[index]!) !== other.has(paths[index]!));
}

/** A path inside a repository that the pattern matches. */
function samplePath(pattern: string): string {
  const filled = pattern
    .replace(/^!?\/*/, '')
    .replace(/\[(.)[^\]]*\]/g, '$1')
    .replace(/\*+|\?|\\|^:|(?<=^|\/)\.\.?(?=\/|$)/g, 'x');
  return filled === '' || filled.endsWith('/') ? `${filled}x` : filled;
}

function ignoredAmong(paths: string[], patterns: Buffer): Promise<Set<string>> {
  return withGit(patterns, async (git, staged) => {
    outputOf(await git(['init', '--quiet', '--template=', 'repository']));
    const inRepository = ['-C', 'repository', '-c', `core.excludesFile=${staged}`];
    const result = await git([...inRepository, 'check-ignore', '--no-index', '--stdin', '-z'], paths.join('\0'));
    return new Set(result.exitCode === 1 ? [] : outputOf(result).split('\0').slice(0, -1));
  });
}
