import { readSetup } from '../../core/startup/setup.ts';
import { askedShell, mayAskShell, type ShellOptions } from '../../core/user/options.ts';
import { loginShell, programOfShell, SHELLS } from '../../shells/index.ts';
import { CoachError } from '../../system/errors.ts';
import { IS_WINDOWS } from '../../system/paths.ts';
import { diagnose, shellWithFiles } from '../../upkeep/doctor/doctor.ts';
import { ownFiles } from '../../upkeep/doctor/finding.ts';
import { unreadLines } from '../../upkeep/doctor/unread.ts';
import { doctorDocument } from '../views/doctor.ts';
import type { Format } from '../views/text.ts';
import { json } from '../views/text.ts';
import { render } from './layout.ts';
import { note, print, startProgress, warn } from './output.ts';

export async function run(
  options: ShellOptions & { trace?: boolean; login: boolean; timeout: number; format: Format },
): Promise<void> {
  const shell = askedShell(options) ?? loginShell() ?? shellWithFiles();
  if (!shell.unixLike)
    throw new CoachError(
      `doctor does not check ${shell.name} start-up files.`,
      `Use --shell with one of: ${SHELLS.filter(({ unixLike }) => unixLike)
        .map(({ name }) => name)
        .join(', ')}.`,
    );
  if (options.trace && IS_WINDOWS)
    throw new CoachError(`${shell.name} cannot be traced on Windows.`, 'Leave out --trace.');
  const setup = readSetup(shell);
  if (!programOfShell(shell)) warn(`${shell.name} is not installed here, so syntax is not checked.`);
  if (options.trace) {
    note(`--trace runs your ${shell.name} start-up files, in a login shell and in an ordinary one.`);
    await startProgress(`Starting ${shell.name}`);
  }
  const traced = options.trace
    ? await (await import('../../upkeep/doctor/trace/trace.ts')).traceStartup(setup, options, mayAskShell(options))
    : undefined;
  const examined = traced?.tracedSetup ?? setup;
  if (traced && !traced.trace.timedOut && !examined.shellState)
    warn(`Your ${shell.name} ended during start-up, as after exec, so its settings were read from the text.`);
  const findings = await diagnose(examined, traced?.findings);
  const view = {
    shell: shell.name,
    filesRead: ownFiles(examined).map(({ file }) => file),
    notFollowed: examined.shellState ? [] : unreadLines(setup),
    findings,
    trace: traced?.trace,
  };
  process.exitCode = findings.some(({ severity }) => severity !== 'advice') ? 1 : 0;
  print(options.format === 'json' ? json(view) : await render(doctorDocument(view), options));
}
