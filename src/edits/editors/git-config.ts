import fs from 'node:fs';
import { globalGitFile, globalGitFiles, includedFile, isInclude, isOverridden } from '../../core/user/git-config.ts';
import { CoachError } from '../../system/errors.ts';
import { statOf, tildePath } from '../../system/paths.ts';
import { writeRemainder } from '../encoding.ts';
import { findLines, labelled, offsetOfLine, readText, splitLabel, withoutLines } from '../lines.ts';
import { CHANGED_SINCE, type Edit, type Plan } from '../plan.ts';
import type { StepOf } from '../steps.ts';
import { hasGit, outputOf, withGit } from './git.ts';

/** The key is in lower case. */
interface Setting {
  key: string;
  value: string;
}

/** The first git that knows each setting. An older one ignores it, or fails on the value. */
const FIRST_VERSION: Record<string, string> = { 'push.autosetupremote': '2.37', 'help.autocorrect': '2.34' };
const NOTHING = Buffer.alloc(0);

/** Has `git config` add a setting to the global file. It refuses where that would override anything, or have no effect. */
export async function setGitConfig(plan: Plan, key: string, value: string): Promise<Edit> {
  const file = globalGitFile();
  const wanted = { key: key.toLowerCase(), value };
  const settings = await userSettings(plan);
  const theirs = settings.filter((setting) => setting.key === wanted.key);
  const other = theirs.find((setting) => setting.value !== value);
  if (other)
    throw new CoachError(
      `${tildePath(other.file)} sets ${key} already, and coach overrides nothing.`,
      `To change it: git config --global ${key} ${value}`,
    );
  if (theirs.some(({ conditional }) => !conditional)) return plan.unchanged(file);
  await requireEffect(key, settings);

  const before = readText(plan, file);
  const written = await rewrittenByGit(before, [key, value]);
  const { bytes, text } = withLabel(before, written);
  if (!isSameApartFrom(wanted, await settingsIn(bytes), await settingsIn(before)))
    throw new CoachError(
      `Setting ${key} would change other settings in ${tildePath(file)}, so nothing was written.`,
      `Add it yourself: git config --global ${key} ${value}`,
    );
  const spacing = { unterminated: before.length > 0 && before.at(-1) !== 0x0a };
  plan.steps.push({ kind: 'git-config', file, key, value, text, spacing });
  return plan.write(file, bytes);
}

export async function revertGitConfig(plan: Plan, step: StepOf<'git-config'>): Promise<void> {
  const { file, key, value, text, spacing } = step;
  const leave = (reason: string): void => {
    plan.leftovers.push({ file, what: key, reason, command: `git config --global --unset-all ${key}` });
  };
  const before = readText(plan, file);
  if (before.length === 0) return;
  if (!hasGit()) return leave('git is not on your PATH');
  const ours = { key: key.toLowerCase(), value };
  const settings = await settingsIn(before);
  const present = settings.filter((setting) => setting.key === ours.key);
  const { label } = splitLabel(text);
  const labelLines = label ? findLines(before, label) : [];
  const unlabelled = withoutLines(before, labelLines, {});
  if (present.length === 0) return void writeRemainder(plan, file, unlabelled);
  if (present.length > 1 || present[0]!.value !== value || (label && labelLines.length === 0))
    return leave(CHANGED_SINCE);
  // Cutting the added lines restores the file to the byte. Where they were moved or built on, git removes the key.
  const cut = withoutLines(before, findLines(before, text), spacing);
  for (const after of [cut, await rewrittenByGit(unlabelled, ['--unset', key])]) {
    const remaining = await settingsIn(after).catch(() => undefined);
    if (remaining && isSameApartFrom(ours, settings, remaining)) return void writeRemainder(plan, file, after);
  }
  leave('removing it would change your other settings');
}

/** The setting on the last of the labelled lines that start at line `index`. */
export async function labelledSetting(bytes: Buffer, index: number, text: string): Promise<Setting | undefined> {
  return (await settingsIn(bytes.subarray(0, offsetOfLine(bytes, index + text.split('\n').length)))).at(-1);
}

async function requireEffect(key: string, settings: (Setting & { file: string })[]): Promise<void> {
  const blocker = settings.find((setting) =>
    isOverridden(key, (other) => (other === setting.key ? setting.value : undefined)),
  );
  if (blocker)
    throw new CoachError(
      `${key} would have no effect, because ${tildePath(blocker.file)} sets ${blocker.key} = ${blocker.value}. Nothing was written.`,
      `If you no longer want that, remove ${blocker.key} and try again.`,
    );
  const needed = FIRST_VERSION[key.toLowerCase()];
  const version = needed && /\d+\.\d+/.exec(outputOf(await withGit(NOTHING, (git) => git(['version']))))?.[0];
  if (version && version.localeCompare(needed, 'en', { numeric: true }) < 0)
    throw new CoachError(`${key} needs git ${needed}, and yours is ${version}. Nothing was written.`, 'Upgrade git.');
}

/** The settings of the global files and of all that they include, also under a condition that does not hold here. */
async function userSettings(plan: Plan): Promise<(Setting & { file: string; conditional: boolean })[]> {
  const files = new Map(globalGitFiles().map((file) => [file, false]));
  const all = [];
  // The loop also visits the files that it adds.
  for (const [file, conditional] of files) {
    const content = statOf(file)?.isFile() === false ? undefined : plan.read(file);
    for (const setting of content ? await settingsIn(content) : []) {
      all.push({ ...setting, file, conditional });
      const included = isInclude(setting.key) && includedFile(file, setting.value);
      if (included && !files.has(included)) files.set(included, conditional || setting.key !== 'include.path');
    }
  }
  return all;
}

function settingsIn(content: Buffer): Promise<Setting[]> {
  return withGit(content, async (git, staged) => {
    const entries = outputOf(await git(['config', '--file', staged, '--list', '--null'])).split('\0');
    return entries.slice(0, -1).map((entry) => {
      const [key = '', ...value] = entry.split('\n');
      return { key, value: value.length > 0 ? value.join('\n') : 'true' };
    });
  });
}

function rewrittenByGit(content: Buffer, args: string[]): Promise<Buffer> {
  return withGit(content, async (git, staged) => {
    outputOf(await git(['config', '--file', staged, ...args]));
    return fs.readFileSync(staged);
  });
}

/** Whether `longer` is `shorter` with that one setting added. */
function isSameApartFrom({ key, value }: Setting, longer: Setting[], shorter: Setting[]): boolean {
  const at = longer.findIndex((setting) => setting.key === key && setting.value === value);
  return at >= 0 && JSON.stringify(longer.toSpliced(at, 1)) === JSON.stringify(shorter);
}

/** Puts coach's label above the lines that git added. */
function withLabel(before: Buffer, written: Buffer): { bytes: Buffer; text: string } {
  const linesOf = (bytes: Buffer): string[] => bytes.toString().replace(/\n$/, '').split('\n');
  const [old, lines] = [linesOf(before), linesOf(written)];
  const count = before.length === 0 ? lines.length : Math.max(1, lines.length - old.length);
  const first = lines.findIndex((line, index) => line.trimEnd() !== old[index]?.trimEnd());
  const text = labelled(lines.slice(first, first + count).join('\n'));
  const at = offsetOfLine(written, first);
  const label = Buffer.from(`${text.split('\n')[0]}\n`);
  return { text, bytes: Buffer.concat([written.subarray(0, at), label, written.subarray(at)]) };
}
