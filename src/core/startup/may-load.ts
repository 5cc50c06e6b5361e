import path from 'node:path';
import { homePath, statOf, tildePath } from '../../system/paths.ts';
import { UNKNOWN } from './expand.ts';
import { loadsFile, rcFileOf, type ShellSetup } from './setup.ts';
import type { StartupCommand, Trace } from './trace.ts';
import { isUserFile } from './trace.ts';

/** A login profile that does not source the rc file. */
export interface SkippingProfile {
  file: string;
  exists: boolean;
  /** The line to add to the profile so that it sources the rc file. */
  fix: string;
}

/** Whether a command is `eval`, or sources the output of another command. */
export function runsGeneratedCode({ argv: [program, ...args], command }: StartupCommand): boolean {
  const isSource = program === 'source' || program === '.';
  return (
    program === 'eval' || (isSource && (args.length === 0 || command.words.some(({ raw }) => /[$<]\(|`/.test(raw))))
  );
}

/** Whether start-up may load the file. A `source` or `eval` that could not be followed counts if its text fits the path. */
export function mayLoad(trace: Trace, file: string): boolean {
  const fits = (target: string): boolean =>
    file.endsWith(target.slice(target.lastIndexOf(UNKNOWN) + 1)) &&
    file.startsWith(target.slice(0, target.indexOf(UNKNOWN)));
  const distinctiveName = path.dirname(file) === homePath() ? path.basename(file) : path.basename(path.dirname(file));
  return (
    loadsFile(trace, file) ||
    trace.unresolved.some((line) => isUserFile(line.file) && fits(line.target)) ||
    trace.steps.some(
      (step) => runsGeneratedCode(step) && step.command.words.some(({ raw }) => raw.includes(distinctiveName)),
    )
  );
}

/** The profile to repair if login shells never read the rc file. Pass `loadsRc` if a trace of the real shell is available. */
export function profileSkippingRc(
  setup: ShellSetup,
  loadsRc: boolean = mayLoad(setup.login, rcFileOf(setup)),
): SkippingProfile | undefined {
  const { shell, login, plain } = setup;
  const rc = rcFileOf(setup);
  const [first] = shell.profiles?.() ?? [];
  if (!first || !statOf(rc) || loadsRc) return undefined;
  const file = login.files[0]?.file ?? first;
  // Where the rc file sources the profile, the profile is the real start-up file, and the fix would make a loop.
  if (mayLoad({ ...plain, unresolved: [] }, file) || plain.missing.some(({ target }) => target === first))
    return undefined;
  // Other shells read .profile too, so the fix there must test for bash.
  const fix = file.endsWith('/.profile')
    ? 'if [ -n "$BASH_VERSION" ]; then . ~/.bashrc; fi'
    : shell.loader(tildePath(rc));
  return { file, exists: login.files.length > 0, fix };
}
