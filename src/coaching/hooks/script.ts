import path from 'node:path';
import { mistakesPrefilter } from '../../core/mistakes/mistakes.ts';
import { HOOK_PARTS, type HookPart, type Hooks } from '../../shells/hooks.ts';
import { SHELLS } from '../../shells/index.ts';
import { posixDialect } from '../../shells/posix/dialect.ts';
import type { Shell } from '../../shells/shell.ts';
import { CoachError } from '../../system/errors.ts';
import { ownPath } from '../../system/own-files.ts';
import { coachPath, tildePath } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';
import ask from './ask.sh?raw';
import { hookFilter } from './filter.ts';
import { hintDataFile } from './hint-data.ts';
import { locationFile } from './location.ts';

const HEADER = /^# coach hooks \(format 1, \w+, ([a-z ]*)\)$/m;

/** Where `--install` keeps the hooks. */
export function hooksFile({ autoloadFolder, extension }: Shell): string {
  return autoloadFolder
    ? path.join(autoloadFolder(), `coach-hooks.${extension}`)
    : coachPath('CONFIG', `hooks.${extension}`);
}

/** The parts that a saved file was made with, or undefined where coach did not write it. */
export function partsIn(text: string): HookPart[] | undefined {
  const named = HEADER.exec(text)?.[1]?.split(' ');
  return named && HOOK_PARTS.filter((part) => named.includes(part));
}

async function hooksOf(shell: Shell): Promise<Hooks> {
  if (shell.hooks) return (await shell.hooks()).hooks;
  const others = SHELLS.filter(({ hooks }) => hooks).map(({ name }) => name);
  throw new CoachError(
    `coach has no hooks for ${shell.name}, because they have not been tested in that shell.`,
    `Hooks are available for ${others.join(', ')}.`,
  );
}

/** Splits the wanted parts by whether the shell can run them. `version` is undefined if the shell was not asked. */
export async function supportedParts(
  shell: Shell,
  version: string | undefined,
  wanted: readonly HookPart[] = HOOK_PARTS,
): Promise<{ parts: HookPart[]; reason?: string; warning?: string }> {
  const unsupported = (await hooksOf(shell)).unsupported(version);
  const parts = wanted.filter((part) => !unsupported?.parts.includes(part));
  const leftOut = wanted.filter((part) => !parts.includes(part));
  if (!unsupported || leftOut.length === 0) return { parts };
  return { parts, reason: unsupported.reason, warning: `Left out ${leftOut.join(' and ')}: ${unsupported.reason}.` };
}

export async function hookScript(shell: Shell, parts: HookPart[]): Promise<string> {
  const settings = {
    parts,
    filter: hookFilter(),
    dataFile: tildePath(hintDataFile(shell)),
    noticesFile: tildePath(ownPath('notices')),
    recordFile: tildePath(ownPath('record', shell.name)),
    correctionsFile: tildePath(ownPath('corrections', shell.name)),
    mistakes: mistakesPrefilter(shell),
    locationFile: tildePath(locationFile()),
    ask: `location=${posixDialect.path(tildePath(locationFile()))}\n${ask.replace(/^#.*\n/gm, '')}`,
  };
  return `# coach hooks (format 1, ${shell.name}, ${parts.join(' ')})
# Made by \`coach init\`, which replaces this whole file. COACH_HOOKS=0 silences it in one shell.

${(await hooksOf(shell)).script(settings)}`;
}

/** Whether the saved hooks differ from those that this coach would write with the same parts. */
export async function areOutdated(shell: Shell): Promise<boolean> {
  const saved = tryReadText(hooksFile(shell)) ?? '';
  const parts = partsIn(saved);
  return parts !== undefined && shell.hooks !== undefined && saved !== (await hookScript(shell, parts));
}

export function installCommand(shell: Shell, parts: HookPart[]): string {
  const flags = {
    hints: ' --no-hints',
    guard: ' --no-guard',
    secrets: ' --no-hide-secrets',
    record: ' --no-record',
    corrections: ' --no-corrections',
  };
  return `coach init ${shell.name} --install${HOOK_PARTS.map((part) => (parts.includes(part) ? '' : flags[part])).join('')}`;
}
