import path from 'node:path';
import { atuinFile } from '../../core/history/other-sources.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { readChoices } from '../../core/user/choices.ts';
import { loaderText, removeLoader } from '../../edits/editors/loader.ts';
import { writeGeneratedFile } from '../../edits/editors/whole-file.ts';
import type { Plan } from '../../edits/plan.ts';
import type { HookPart } from '../../shells/hooks.ts';
import type { Shell, StartupBlock } from '../../shells/shell.ts';
import { checkSyntax } from '../../shells/syntax-check.ts';
import { CoachError } from '../../system/errors.ts';
import { statOf, tildePath } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';
import {
  handoverWarnings,
  isRead,
  type ManualStep,
  manualStepFor,
  stageLoader,
  terminalRc,
} from '../aliases/loading.ts';
import { writeHintData } from './hint-data.ts';
import { loadsAtuin, syncPartFiles } from './part-files.ts';
import { hookScript, hooksFile, installCommand, partsIn, supportedParts } from './script.ts';
import type { Trial } from './trial.ts';

export interface InstalledHooks {
  parts: HookPart[];
  /** What the user should know: a part that was left out, or something that stands in the way. */
  notes: string[];
  /** The user has an Atuin database, which the secret filter may not reach. */
  hasAtuin: boolean;
  recording?: string;
  /** Loads them into the shell that is open now. */
  now: string;
  /** Turns them off in the shell that is open now. */
  silence: string;
  /** The line to add by hand, where the start-up file is read-only. */
  manualStep?: ManualStep;
  /** Why the shell runs no start-up file at all. */
  block?: StartupBlock;
}

/** Every shell's hooks define this function. */
export const HOOKS_MARKER_FUNCTION = '_coach_wants';

/** Stages the hooks file, and the line that loads it. */
export async function installHooks(plan: Plan, setup: ShellSetup, wanted: HookPart[]): Promise<InstalledHooks> {
  const { shell } = setup;
  const { parts, reason, warning } = await supportedParts(shell, setup.shellState?.version, wanted);
  if (parts.length === 0)
    throw new CoachError(
      `No hooks were installed: ${reason ?? 'every part was left out'}.`,
      reason ? '`coach check` and `coach scan` work without them.' : 'To remove them: coach init --uninstall',
    );
  const file = hooksFile(shell);
  const text = await hookScript(shell, parts);
  requireGeneratedFile(file);
  const syntax = await checkSyntax(text, shell);
  if (syntax.status === 'error')
    throw new CoachError(`This ${shell.name} cannot read the hooks: ${syntax.message}`, `Upgrade ${shell.name}.`);
  writeGeneratedFile(plan, file, text);
  const manualStep = isRead(file, setup) ? undefined : manualStepFor(file, setup);
  if (manualStep) await stageLoader(plan, file, 'Hooks', setup);
  const notes = [
    ...(warning ? [warning] : []),
    ...addedPartNotes(shell, partsIn(tryReadText(file) ?? '') ?? parts, parts),
    ...(parts.includes('guard') ? await exemptionNotes() : []),
    ...handoverWarnings(setup, (other) => `coach init ${other} --install`),
  ];
  return {
    parts,
    notes,
    hasAtuin: statOf(await atuinFile()) !== undefined,
    recording: recordingLine(setup, parts),
    now: shell.source(tildePath(file)),
    silence: (!shell.posix && shell.advice.exportVariable?.('COACH_HOOKS', '0')) || 'COACH_HOOKS=0',
    manualStep: manualStep?.readOnly ? manualStep : undefined,
    block: shell.startupBlock?.(),
  };
}

/** Says what records the commands once these parts are installed, and how to decline. */
export function recordingLine(setup: ShellSetup, parts: HookPart[]): string | undefined {
  if (!parts.includes('record')) return undefined;
  if (loadsAtuin(setup)) return 'Atuin records your commands already, so coach reads those and records nothing.';
  const others = parts.filter((part) => part !== 'record');
  return `coach records commands. To decline: ${installCommand(setup.shell, others)}`;
}

/** The flags are not remembered, so a reinstall turns on a part that the user may have declined. */
function addedPartNotes(shell: Shell, before: HookPart[], parts: HookPart[]): string[] {
  const added = parts.filter((part) => !before.includes(part));
  if (added.length === 0) return [];
  const kept = parts.filter((part) => before.includes(part));
  return [
    `This turns on what the installed hooks left out: ${added.join(', ')}. To go without, run:\n${installCommand(shell, kept)}`,
  ];
}

/** Earlier releases also exempted a rule when the user answered Never in the round, so this may be news. */
async function exemptionNotes(): Promise<string[]> {
  const rules = (await readChoices()).dismissed.flatMap(({ kind, name }) => (kind === 'alert' ? name : []));
  if (rules.length === 0) return [];
  return [
    `The guard does not ask about the rules that you dismissed. To have it ask again, run:\ncoach dismiss --undo ${rules.join(' ')}`,
  ];
}

/** Writes the data that the hooks read, and tells whether `after`, a new shell, has them. Undefined where none was asked. */
export async function confirmHooks(after: ShellSetup): Promise<boolean | undefined> {
  await writeHintData(after);
  await syncPartFiles(after);
  return after.shellState?.definitions.some(({ name }) => name === HOOKS_MARKER_FUNCTION);
}

/** Where a line with a secret still goes, beyond the shell's own history. */
export function secretCopyWarnings(
  { parts, hasAtuin }: Pick<InstalledHooks, 'parts' | 'hasAtuin'>,
  trial?: Trial,
): string[] {
  if (!parts.includes('secrets')) return [];
  const warnings = (trial?.otherCopies ?? []).map(
    (file) => `Something in your start-up files also writes each line to ${file}, including a line with a secret.`,
  );
  if (trial?.atuinStoresSecrets ?? hasAtuin)
    warnings.push(
      `Atuin's database ${trial?.atuinStoresSecrets ? 'still gets' : 'may still get'} a line with a secret. Set history_filter in Atuin's config.toml to keep such lines out of it.`,
    );
  return warnings;
}

function requireGeneratedFile(file: string): void {
  if (statOf(file) && !partsIn(tryReadText(file) ?? ''))
    throw new CoachError(
      `${tildePath(file)} exists and was not written by coach.`,
      'Move or rename that file, then run this again.',
    );
}

/** Stages the removal of the hooks and of the lines that load them. */
export async function uninstallHooks(plan: Plan, setup: ShellSetup): Promise<void> {
  const { shell, plain, login } = setup;
  const file = hooksFile(shell);
  requireGeneratedFile(file);
  const text = loaderText(file, 'Hooks', shell);
  for (const rc of new Set([terminalRc(setup), ...[...plain.files, ...login.files].map((loaded) => loaded.file)]))
    if (tryReadText(rc)?.includes(path.basename(file))) await removeLoader(plan, rc, text, shell);
  writeGeneratedFile(plan, file, undefined);
}
