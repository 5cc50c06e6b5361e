import type { Block } from '../../aliases/block.ts';
import type { Edit, EditOptions } from '../../aliases/edit.ts';
import { readShellFile } from '../../aliases/shell-file.ts';
import { defaultFile, howToLoad, managedFiles, shellFor } from '../../aliases/target.ts';
import { CoachError } from '../../files/errors.ts';
import { resolveFile } from '../../files/paths.ts';
import type { History } from '../../history/history.ts';
import { loginShell, type Shell, shellOfFile } from '../../shell/shells.ts';
import { readSetup, type Setup } from '../../startup/setup.ts';
import { dryRunView, loadingView } from '../../views/edits.ts';
import { sections, wrap } from '../../views/terminal.ts';
import type { SourceOptions } from '../options.ts';
import { print, warn } from '../output.ts';
import { askedShell, loadSource } from '../source.ts';

export interface AliasFlags extends EditOptions, Pick<SourceOptions, 'shell' | 'historyFile'> {
  file?: string;
}

export interface Target {
  /** The file that changes go to. */
  file: string;
  /** Every file whose block counts: the one that was named, or else all that are known. */
  files: string[];
  shell: Shell;
  setup: Setup;
  block: Block;
}

export function targetOf(flags: AliasFlags): Target {
  const asked = askedShell(flags);
  const named = flags.file === undefined ? undefined : resolveFile(flags.file);
  const written = named === undefined ? undefined : readShellFile(named).block?.shell;
  const wanted =
    asked ??
    written ??
    shellOfFile(named ?? '') ??
    (named?.endsWith('.sh') && loginShell() !== 'zsh' ? 'bash' : (loginShell() ?? 'bash'));
  const shell = named === undefined ? wanted : shellFor(named, wanted, written);
  const setup = readSetup(shell);
  const files = named === undefined ? managedFiles(setup) : [named];
  const file = files[0] ?? defaultFile(shell);
  return { file, files, shell, setup, block: readShellFile(file).block ?? { shell, items: [] } };
}

/** Says what was done, and how to load it where something was defined. */
export function showEdit(edit: Edit, { dryRun }: AliasFlags, done: string, defined: string[] = []): void {
  for (const warning of edit.warnings ?? []) warn(warning);
  print(
    dryRun
      ? dryRunView(edit)
      : sections(
          wrap(done),
          defined.length > 0 && edit.changed && loadingView(howToLoad(edit.file, edit.shell, defined)),
        ),
  );
}

/** The history to count uses in. Aliases can be managed without one. */
export async function historyFor({ historyFile }: AliasFlags, shell: Shell): Promise<History | undefined> {
  try {
    return (await loadSource({ shell, historyFile })).history;
  } catch (error) {
    if (historyFile || !(error instanceof CoachError)) throw error;
    warn(`No ${shell} history could be read, so uses are not counted.`);
    return undefined;
  }
}
