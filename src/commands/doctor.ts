import { examine } from '../doctor/doctor.ts';
import { ownFiles } from '../doctor/finding.ts';
import { CoachError } from '../files/errors.ts';
import { findProgram } from '../shell/programs.ts';
import { loginShell, SHELLS, type Shell } from '../shell/shells.ts';
import { readSetup } from '../startup/setup.ts';
import { doctorMarkdown, doctorTable } from '../views/doctor.ts';
import type { Format } from '../views/entries.ts';
import { json } from '../views/inert.ts';
import type { SourceOptions } from './options.ts';
import { note, print, startProgress, warn } from './output.ts';
import { askedShell } from './source.ts';

export async function run(
  options: Pick<SourceOptions, 'shell'> & { trace?: boolean; login: boolean; timeout: number; format: Format },
): Promise<void> {
  const shell = askedShell(options) ?? loginShell() ?? shellWithFiles();
  if (shell === 'powershell')
    throw new CoachError('doctor does not check PowerShell profiles.', 'Use --shell bash, zsh or fish.');
  const setup = readSetup(shell);
  if (!findProgram(shell)) warn(`${shell} is not installed here, so syntax is not checked.`);
  if (options.trace) {
    note(`--trace runs ${shell} once, with your start-up files${options.login ? '' : ' (--login adds the profile)'}.`);
    await startProgress(`Starting ${shell}`);
  }
  const traced = options.trace
    ? await (await import('../doctor/trace/trace.ts')).traceStartup(setup, shell, options, warn)
    : undefined;
  const findings = await examine(setup, traced?.findings);
  const view = { shell, filesRead: ownFiles(setup).map(({ file }) => file), findings, trace: traced?.trace };
  process.exitCode = findings.some(({ severity }) => severity !== 'advice') ? 1 : 0;
  print(options.format === 'json' ? json(view) : (options.format === 'table' ? doctorTable : doctorMarkdown)(view));
}

function shellWithFiles(): Shell {
  return SHELLS.find((shell) => readSetup(shell).plain.files.length > 0) ?? 'bash';
}
