// The record and the corrections each work only while their file exists, in open shells too.

import fs from 'node:fs';
import { startRecording, stopRecording } from '../../core/history/record-files.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import type { HookPart } from '../../shells/hooks.ts';
import { SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { ownPath } from '../../system/own-files.ts';
import { tryReadText } from '../../system/text.ts';
import { loadEvidence, saveCorrectionsTable } from '../corrections/learn.ts';
import { hooksFile, partsIn } from './script.ts';

/** Whether the shell's start-up loads Atuin, which then records every command. */
export function loadsAtuin({ shellState, login, plain }: ShellSetup): boolean {
  if (shellState)
    return shellState.definitions.some(({ name }) => /^(?:_+atuin_preexec|Invoke-AtuinSearch)$/.test(name));
  return [...login.files, ...plain.files].some(({ file }) => /^[^#\n]*\batuin init\b/m.test(tryReadText(file) ?? ''));
}

/** Starts each part that the installed hooks have, and stops the others. */
export async function syncPartFiles(setup: ShellSetup): Promise<void> {
  const { shell } = setup;
  const parts: HookPart[] = partsIn(tryReadText(hooksFile(shell)) ?? '') ?? [];
  if (parts.includes('record') && !loadsAtuin(setup)) startRecording(shell);
  else stopRecording(shell);
  if (!parts.includes('corrections')) return fs.rmSync(ownPath('corrections', shell.name), { force: true });
  const source = { of: async () => setup, asText: () => setup };
  saveCorrectionsTable(await loadEvidence(shell, source), shell);
}

/** The shells whose hooks are among these files. */
export function shellsWithHooksIn(files: string[]): Shell[] {
  return SHELLS.filter((shell) => files.includes(hooksFile(shell)));
}
