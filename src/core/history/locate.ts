import fs from 'node:fs';
import path from 'node:path';
import { loginShell, SHELLS, shellOfFile } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { CoachError, errorCode } from '../../system/errors.ts';
import { homePath, nativePath, statOf, tildePath } from '../../system/paths.ts';
import { isKnown, UNKNOWN } from '../startup/expand.ts';
import { lookupIn, rcFileOf, type ShellSetup } from '../startup/setup.ts';
import { atuinFiles, mcflyFiles, writtenAt } from './other-sources.ts';
import { hookFiles } from './record-files.ts';
import { replFiles } from './repls.ts';
import { patternOf, seriesFiles } from './series.ts';

export interface LocatedHistory {
  /** Oldest first. */
  files: string[];
  /** Where the shell starts a file for each day, session, host or terminal: their path, with `*` for what varies. */
  series?: string;
  shell: Shell;
}

/** Where a shell's settings come from: `of` may start that shell, and `asText` only reads its files. */
export interface SetupSource {
  of(shell: Shell): Promise<ShellSetup>;
  asText(shell: Shell): ShellSetup;
}

/**
 * The shell's own history: that of the shell asked for; else the login shell's; else whichever was written last.
 * `looked` collects the paths that were tried.
 */
export async function locateHistory(
  asked: Shell | undefined,
  setupLoader: SetupSource,
  looked: string[],
): Promise<LocatedHistory | undefined> {
  const preferred = asked ?? loginShell();
  const preferredSetup = preferred && (await setupLoader.of(preferred));
  const find = (shell: Shell): LocatedHistory[] => {
    const setup = preferredSetup?.shell === shell ? preferredSetup : setupLoader.asText(shell);
    looked.push(...seriesPatterns(setup).map(withStars), ...candidates(setup).flat());
    const found = historyOf(setup);
    return found ? [found] : [];
  };
  const [own] = preferred ? find(preferred) : [];
  if (asked || (own && lastWritten(own) > 0)) return own;
  const others = SHELLS.filter((shell) => shell !== preferred).flatMap(find);
  return others.sort((a, b) => lastWritten(b) - lastWritten(a))[0] ?? own;
}

/** In milliseconds, or 0 where the history is empty. */
export function lastWritten({ files }: LocatedHistory): number {
  return files.reduce((latest, file) => Math.max(latest, writtenAt(file)), 0);
}

/** There is no history to read, as on a new machine. */
export class NoHistory extends CoachError {}

export function noHistory(asked: Shell | undefined, looked: string[]): NoHistory {
  const places = [...new Set(looked)].map((place) => `\n  ${tildePath(place)}`).join('');
  return new NoHistory(
    `No ${asked ? `${asked.name} ` : ''}history file was found. Looked in:${places}`,
    'Name one with --history-file FILE, or try --demo.',
  );
}

/** Every history on the machine for the shell asked for, or for any: a secret in an old one is exposed all the same. */
export async function allHistories(asked: Shell | undefined, setupLoader: SetupSource): Promise<string[]> {
  const own = asked ?? loginShell();
  const setup = own && (await setupLoader.of(own));
  const setups = [...(setup ? [setup] : []), ...(asked ? [asked] : SHELLS).map((shell) => setupLoader.asText(shell))];
  const looked = [...setups.flatMap((one) => candidates(one).flat()), ...(await atuinFiles())];
  const assigned = setups.flatMap((one) => [...seriesPatterns(one), ...assignedFiles(one).map(({ file }) => file)]);
  const series = [...new Set(assigned)].flatMap(seriesFiles);
  const ofHooks = (asked ? [asked] : SHELLS).flatMap(hookFiles);
  const copies = [...ofHooks, ...mcflyFiles(), ...(asked ? [] : replFiles())];
  // macOS's Terminal keeps a history for each window, and zsh's are beside its start-up files.
  const homes = [homePath(), ...(setup ? [path.dirname(rcFileOf(setup))] : [])];
  const sessions = homes.flatMap((home) =>
    (asked ? [asked] : SHELLS).map(({ name }) => path.join(home, `.${name}_sessions`)),
  );
  const found = [
    ...[...looked, ...series, ...copies].filter(mayBeFile),
    ...sessions.filter((folder) => statOf(folder)?.isDirectory()),
  ];
  if (found.length === 0) throw noHistory(asked, looked);
  return [...new Set(found)];
}

/** Also true if a parent folder is unreadable, since the file may exist. */
function mayBeFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch (error) {
    return errorCode(error) === 'EACCES';
  }
}

/** The file that a shell's history is in, or the newest of several, where there is one. */
export function historyFileOf(setup: ShellSetup): string | undefined {
  return newest(historyOf(setup)?.files ?? []);
}

export function historyOf(setup: ShellSetup): LocatedHistory | undefined {
  const { shell } = setup;
  const groups = candidates(setup);
  const single = groups.map(newest).find(Boolean);
  const patterns = seriesPatterns(setup);
  const members = patterns.flatMap(seriesFiles);
  if (members.length === 0) return single ? { files: [single], shell } : undefined;
  // Where only some shells get a file of their own, as inside tmux, the others still write to the single file.
  const { file: certain = '' } = assignedFiles(setup).findLast(({ isCertain }) => isCertain) ?? {};
  const isInUse = groups[0]!.includes(single!) || (isKnown(certain) && assignedFiles(setup).length > 0);
  const others = single && isInUse && writtenAt(single) > 0 && !members.includes(single) ? [single] : [];
  return {
    files: [...new Set([...others, ...members])],
    series: [...others, ...patterns].map(withStars).join(', '),
    shell,
  };
}

function withStars(pattern: string): string {
  return tildePath(pattern).replace(/\0+/g, '*');
}

/** Each path that the start-up files may give the history, with UNKNOWN for what they compute. */
export function assignedFiles({ shell, login, plain }: ShellSetup): { file: string; isCertain: boolean }[] {
  const { fileVariable, sessionVariable, usualFiles } = shell.history;
  return [...login.assignments, ...plain.assignments]
    .filter(({ name, certainty }) => name === (fileVariable ?? sessionVariable) && certainty !== 'never')
    .map(({ values, certainty }) => ({
      // In `$TTY:t`, zsh's modifier belongs to the computed part.
      file: fileVariable
        ? values.join(' ').replace(/\0(?::[thrl])+/g, UNKNOWN)
        : usualFiles(() => values.join(' '))[0]!,
      isCertain: certainty === 'always',
    }));
}

/** The computed paths that are in force: those in the start-up files, or else what the shell's own answer suggests. */
function seriesPatterns(setup: ShellSetup): string[] {
  const assigned = assignedFiles(setup);
  const inForce = assigned
    .slice(
      Math.max(
        0,
        assigned.findLastIndex(({ isCertain }) => isCertain),
      ),
    )
    .map(({ file }) => file);
  const { fileVariable, sessionVariable = '' } = setup.shell.history;
  const [told] = setup.shellState?.variables.get(fileVariable ?? sessionVariable) ? candidates(setup)[0]! : [];
  const patterns = inForce
    .filter((file) => !isKnown(file))
    .map((file) => (told && /^\0.*\//.test(file) ? path.join(path.dirname(told), path.basename(file)) : file))
    .filter((file) => !isKnown(file) && !file.startsWith(UNKNOWN));
  if (patterns.length > 0) return [...new Set(patterns)];
  const isSpelledOut = assigned.some(({ file }) => path.resolve(homePath(), nativePath(file)) === told);
  return told && !isSpelledOut ? [patternOf(told)].filter((file) => !isKnown(file)) : [];
}

/** Possible paths of the history, in groups, with the most reliable source first. */
function candidates(setup: ShellSetup): string[][] {
  const { fileVariable, usualFiles } = setup.shell.history;
  const variable = lookupIn(setup);
  if (!fileVariable) return [usualFiles(variable)];
  // A value that the shell only inherited may be another shell's, so `exportedFile` judges it.
  const set = variable(fileVariable) === process.env[fileVariable] ? undefined : variable(fileVariable);
  return [
    set ? [path.resolve(homePath(), nativePath(set))] : movedFiles(setup),
    exportedFile(setup.shell, process.env[fileVariable]),
    usualFiles(variable),
  ];
}

/** Where start-up commands put the history. There are several where a condition chooses. */
function movedFiles({ shell, plain }: ShellSetup): string[] {
  const named = plain.steps.flatMap(({ argv }) => shell.history.fileSetBy?.(argv) ?? []);
  return named.filter(isKnown).map((file) => path.resolve(homePath(), file.replace(/^~[/\\]/, '')));
}

/** An exported HISTFILE may be another shell's, or the per-window copy that macOS Terminal keeps. */
function exportedFile(shell: Shell, file: string | undefined): string[] {
  if (!file || /_sessions[/\\]/.test(file)) return [];
  return (shellOfFile(file) ?? loginShell() ?? shell) === shell ? [path.resolve(file)] : [];
}

/** The most recently written of the files that exist, preferring one that is not empty. */
function newest(files: string[]): string | undefined {
  return files.filter((file) => statOf(file)?.isFile()).sort((a, b) => writtenAt(b) - writtenAt(a))[0];
}
