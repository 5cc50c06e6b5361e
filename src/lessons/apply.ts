import { execa } from 'execa';
import { takenFor } from '../aliases/apply.ts';
import { type Block, lessonItem } from '../aliases/block.ts';
import { shellFor } from '../aliases/choose-file.ts';
import { insertLines } from '../aliases/insert.ts';
import type { ShellFile } from '../aliases/shell-file.ts';
import { type Edit, type EditOptions, editBlock } from '../aliases/write-block.ts';
import { CoachError } from '../files/errors.ts';
import { homePath } from '../files/paths.ts';
import { findProgram } from '../files/programs.ts';
import { peekText } from '../files/text.ts';
import type { Setup } from '../startup/setup.ts';
import { firstStop } from '../startup/stops.ts';
import { globalGitFile, globalGitSettings, globalIgnoreFile } from './git-config.ts';
import type { Change, Offer } from './lesson.ts';

/** Makes a lesson's change. `blockFile` takes those that belong in the managed block. */
export function applyLesson(offer: Offer, setup: Setup, blockFile: string, options: EditOptions): Promise<Edit> {
  const { change, id, fix } = offer;
  if (!change) throw new CoachError(`${id} is no setting that coach can make for you.`, `Do this yourself:\n${fix}`);
  switch (change.to) {
    case 'block':
      return intoBlock(offer, change, setup, blockFile, options);
    case 'git':
      return intoGitConfig(change, options);
    case 'git-ignore':
      return intoIgnoreFile(change.patterns, options);
    case 'ssh':
      return intoSshConfig(change, options);
  }
}

type ChangeTo<To> = Extract<Change, { to: To }>;

function unchanged(file: string): Promise<Edit> {
  return Promise.resolve({ file, before: '', after: '', changed: false });
}

function intoBlock(
  { id, title }: Offer,
  { code, defines }: ChangeTo<'block'>,
  setup: Setup,
  file: string,
  options: EditOptions,
): Promise<Edit> {
  const change = (block: Block, current: ShellFile): Block => {
    const shell = shellFor(file, setup.shell, current.block?.shell);
    if (block.items.some((item) => item.lesson && item.text.endsWith(`\n${code}`))) return block;
    const owner = defines && takenFor(current, setup)(defines);
    if (owner)
      throw new CoachError(`${id} would define ${defines}, which is now ${owner}.`, 'Run `coach suggest` again.');
    return { shell, items: [...block.items, lessonItem(id, title, code)] };
  };
  return editBlock(file, setup.shell, change, { ...options, above: firstStop(setup, file, true) });
}

/** A section may stand twice in the file, so new lines at its end leave every byte of theirs alone. */
function intoGitConfig({ key, value }: ChangeTo<'git'>, options: EditOptions): Promise<Edit> {
  const file = globalGitFile();
  const theirs = globalGitSettings().get(key.toLowerCase());
  if (theirs === value) return unchanged(file);
  if (theirs !== undefined)
    throw new CoachError(
      `Your git config sets ${key} already, and coach overrides nothing.`,
      `To change it: git config --global ${key} ${value}`,
    );
  const [section, name] = key.split('.');
  return insertLines({ file, text: `[${section}]\n\t${name} = ${value}`, problem: gitProblem }, options);
}

async function gitProblem(input: Buffer): Promise<string | undefined> {
  const git = findProgram('git');
  const result = git ? await execa(git, ['config', '--file', '-', '--list'], { input, reject: false }) : undefined;
  return result?.failed ? result.stderr : undefined;
}

function intoIgnoreFile(patterns: string[], options: EditOptions): Promise<Edit> {
  const file = globalIgnoreFile();
  const present = (peekText(file) ?? '').split(/\r?\n/);
  const text = patterns.filter((pattern) => !present.includes(pattern)).join('\n');
  return text === '' ? unchanged(file) : insertLines({ file, text }, options);
}

/** ssh takes the first value that it finds, so the entry goes above any that matches every host. */
function intoSshConfig({ host, options: settings }: ChangeTo<'ssh'>, options: EditOptions): Promise<Edit> {
  const file = homePath('.ssh', 'config');
  const config = (peekText(file) ?? '').replaceAll('\r\n', '\n');
  const text = [`Host ${host}`, ...settings.map(([keyword, value]) => `  ${keyword} ${value}`)].join('\n');
  if (config.includes(text)) return unchanged(file);
  const lines = config.split('\n');
  if (lines.some((line) => /^\s*Host\b/i.test(line) && line.split(/[\s=]+/).includes(host)))
    throw new CoachError(`~/.ssh/config has a Host ${host} already.`, 'Run `coach suggest` again for a free name.');
  const general = lines.findIndex((line) => /^\s*(?:Host\b.*\*|Match\b)/i.test(line));
  return insertLines({ file, text, mode: 0o600 }, { ...options, above: general < 0 ? undefined : general + 1 });
}
