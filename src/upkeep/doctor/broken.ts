import type { ShellSetup } from '../../core/startup/setup.ts';
import type { StartupCommand, Trace } from '../../core/startup/trace.ts';
import { walkStartup } from '../../core/startup/walk.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { checkSyntax } from '../../shells/syntax-check.ts';
import { lineNumbers } from '../../system/text.ts';
import { fileWord, isOwnAndSure, ownFiles, type Problem, where } from './finding.ts';
import { gapsIn } from './unread.ts';

const PRINTS = nameSet(
  'echo printf print cat fortune cowsay figlet toilet lolcat neofetch fastfetch screenfetch pfetch date cal uptime uname hostname whoami pwd ls clear banner',
);
/** The shell or the session sets these before any start-up file does. */
const INHERITED =
  /^(?:(?!GO)\w*PATH|\w*path|USER|LOGNAME|SHELL|TERM\w*|LANG|LC_\w+|PWD|HOST(?:NAME)?|DISPLAY|TMPDIR|XDG_\w+|SSH_\w+|PS\d|R?PROMPT\w*|HIST\w+|SAVEHIST|IFS|ZDOTDIR|\w+FLAGS|\w+_functions|fish_\w+)$/;

export async function unreadableCode(setup: ShellSetup): Promise<Problem[]> {
  const { shell } = setup;

  const findings: Problem[] = [];
  for (const { file, text } of ownFiles(setup)) {
    const crlf = shell.posix ? text.indexOf('\r\n') : -1;
    // Carriage returns cause syntax errors of their own, which would only mislead.
    const result = await checkSyntax(text.replaceAll('\r\n', '\n'), shell);
    if (crlf >= 0)
      findings.push({
        check: 'crlf',
        severity: 'error',
        at: { file, line: lineNumbers(text)(crlf) },
        message: `This file has Windows line endings, which ${shell.name} reads as part of each command.`,
        fix: `perl -pi -e 's/\\r$//' "$(realpath ${fileWord(file, setup)})"`,
      });
    if (result.status !== 'error') continue;

    findings.push({
      check: 'syntax',
      severity: 'error',
      at: { file, line: result.line ? Math.min(result.line, text.trimEnd().split('\n').length) : null },
      message: `${shell.name} cannot parse this file: ${result.message}`,
      instruction: `Correct it, then check with: ${shell.name} -n ${fileWord(file, setup)}`,
    });
  }
  return findings;
}

function prints({ argv: [program = '', ...args], redirected, command }: StartupCommand): boolean {
  if (redirected || !PRINTS.has(program) || (/^print/.test(program) && args.some((arg) => /^-[vsz]$/.test(arg))))
    return false;
  return !/^(?:cat|lolcat)$/.test(program) || args.length > 0 || command.redirects.length > 0 || program === 'lolcat';
}

/** scp and rsync start a shell that is not interactive, and mistake its output for protocol data. */
export function earlyOutput(setup: ShellSetup): Problem[] {
  const steps = walkStartup(setup.shell, { login: false, interactive: false }).steps.filter(
    (step) => isOwnAndSure(step) && prints(step),
  );
  return steps
    .filter((step, index) => step.file !== steps[index - 1]?.file)
    .map((step) => ({
      check: 'output-before-guard',
      severity: 'warning',
      at: step,
      message: `${step.argv[0]} prints even in a shell that is not interactive, which breaks scp and rsync.`,
      instruction: setup.shell.startup.interactiveOnly,
    }));
}

export function usedBeforeSet(setup: ShellSetup): Problem[] {
  const { login, plain } = setup;
  const isEarlyIn = (trace: Trace, read: Trace['earlyReads'][number]): boolean =>
    !trace.files.some(({ file }) => file === read.file) ||
    trace.earlyReads.some((other) => other.name === read.name && other.file === read.file);
  return [login, plain].flatMap((trace) =>
    trace.earlyReads.flatMap((read): Problem | [] => {
      const { name, file } = read;
      const setter = trace.assignments.slice(read.assignmentsBefore).find((assignment) => assignment.name === name);
      // A shell that is not a login shell inherits what the profile exported.
      if (!setter || setter.file === file || !isOwnAndSure(read) || INHERITED.test(name) || !isEarlyIn(login, read))
        return [];
      if (gapsIn(trace).some(({ step }) => step < read.stepsBefore)) return [];
      return {
        check: 'used-before-set',
        severity: 'warning',
        at: read,
        message: `$${name} is used here, but is set only later, in ${where(setter)}.`,
        instruction: `Move this assignment to a file that loads before ${where(read)}.`,
        editAt: setter,
      };
    }),
  );
}
