import fs from 'node:fs';
import { replaceOwnFile } from '../aliases/insert.ts';
import { addLoader, isRead, loaderText, terminalRc } from '../aliases/loading.ts';
import { removeLines } from '../aliases/undo.ts';
import { describeEdit, type Edit, type EditOptions, lockedUnlessDry, replaceFile } from '../aliases/write-block.ts';
import { CoachError } from '../files/errors.ts';
import { statOf, tildePath } from '../files/paths.ts';
import { findProgram } from '../files/programs.ts';
import { peekText, readIfPresent } from '../files/text.ts';
import { atuinFile } from '../history/other-sources.ts';
import type { Setups } from '../person/setups.ts';
import type { HookPart } from '../shells/hooks.ts';
import type { Shell } from '../shells/shell.ts';
import { checkSyntax } from '../shells/syntax-check.ts';
import { programFolders, type Setup } from '../startup/setup.ts';
import { hintDataFile, writeHintData } from './hint-data.ts';
import { hookScript, hooksFile, hooksOf, partsIn } from './script.ts';

export interface Installed {
  edits: Edit[];
  parts: HookPart[];
  /** What the user should know: a part that was left out, or something that stands in the way. */
  notes: string[];
  /** Loads them into the shell that is open now. */
  now: string;
  /** Whether a new shell has them, where one was asked. */
  confirmed?: boolean;
}

const LOADS = 'Hooks';
/** Every shell's hooks define this function. */
export const SIGN_OF_LIFE = '_coach_wants';

/** Saves the hooks and has the start-up load them, as one write for `--undo`. */
export async function installHooks(
  shell: Shell,
  wanted: HookPart[],
  setups: Setups,
  options: EditOptions,
): Promise<Installed> {
  const hooks = await hooksOf(shell);
  const setup = await setups.of(shell);
  const lacks = hooks.lacks(setup.account?.version);
  const parts = wanted.filter((part) => !lacks?.parts.includes(part));
  const leftOut = wanted.filter((part) => !parts.includes(part));
  if (parts.length === 0)
    throw new CoachError(
      `No hooks were installed: ${leftOut.length > 0 ? lacks?.reason : 'every part was left out'}.`,
      leftOut.length > 0
        ? '`coach check` and `coach scan` work without them.'
        : 'To remove them: coach init --uninstall',
    );
  const file = hooksFile(shell);
  const text = await hookScript(shell, parts);
  requireOurs(file);
  const syntax = await checkSyntax(text, shell);
  if (syntax.status === 'error')
    throw new CoachError(`This ${shell.name} cannot read the hooks: ${syntax.message}`, `Upgrade ${shell.name}.`);
  // The line is tried first, so that a start-up file which cannot take it leaves nothing half done.
  const needsLine = !isRead(file, setup) && !peekText(terminalRc(setup))?.includes(loaderText(file, LOADS, shell));
  if (needsLine) await addLoader(file, LOADS, setup, { dryRun: true });
  const edits = [await replaceOwnFile(file, text, options)];
  if (needsLine)
    edits.push(await addLoader(file, LOADS, setup, { ...options, joined: options.joined || edits[0]!.changed }));
  const notes = [
    ...(leftOut.length > 0 ? [`Left out ${leftOut.join(' and ')}: ${lacks?.reason}.`] : []),
    ...(await obstacles(parts, setup)),
  ];
  const installed = { edits, parts, notes, now: shell.source(tildePath(file)) };
  if (options.dryRun) return installed;
  await writeHintData(setup);
  const { account } = await setups.afresh(shell);
  return { ...installed, confirmed: account?.definitions.some(({ name }) => name === SIGN_OF_LIFE) };
}

async function obstacles(parts: HookPart[], setup: Setup): Promise<string[]> {
  const notes: string[] = [];
  if (parts.some((part) => part !== 'hints') && !findProgram('coach', programFolders(setup)))
    notes.push('coach is not on your PATH. Until it is, no line is guarded or kept out of the history.');
  if (parts.includes('secrets') && statOf(await atuinFile()))
    notes.push(
      "Atuin keeps its own database, which the hooks do not reach. Set history_filter in Atuin's config.toml to keep lines out of it.",
    );
  return notes;
}

function requireOurs(file: string): void {
  if (statOf(file) && !partsIn(peekText(file) ?? ''))
    throw new CoachError(
      `${tildePath(file)} exists and was not written by coach.`,
      'Move it away, and run this again.',
    );
}

/** Removes the hooks and the lines that load them. */
export async function uninstallHooks(setup: Setup, options: EditOptions): Promise<Edit[]> {
  const { shell } = setup;
  const file = hooksFile(shell);
  requireOurs(file);
  const text = loaderText(file, LOADS, shell);
  const holders = new Set([
    terminalRc(setup),
    ...[...setup.plain.files, ...setup.login.files].map((loaded) => loaded.file),
  ]);
  const edits: Edit[] = [];
  for (const holder of holders)
    if (peekText(holder)?.includes(text)) edits.push(await removeLines(holder, text, options));
  if (statOf(file)) edits.push(await lockedUnlessDry(options, async () => removeFile(file, options)));
  if (!options.dryRun) fs.rmSync(hintDataFile(shell), { force: true });
  return edits;
}

function removeFile(file: string, options: EditOptions): Edit {
  const current = { file, bytes: readIfPresent(file) };
  return options.dryRun ? describeEdit(current, undefined) : replaceFile(current, undefined, options);
}
