import path from 'node:path';
import { homePath, statOf, tildePath } from '../../system/paths.ts';
import { UNKNOWN } from './expand.ts';
import { loadsFile, rcFileOf, type ShellSetup } from './setup.ts';
import type { StartupCommand, Trace } from './trace.ts';
import { isUserFile } from './trace.ts';

/** A login profile that leaves out the rc file. */
export interface SkippingProfile {
  file: string;
  exists: boolean;
  /** The line that makes it load the rc file. */
  fix: string;
}

/** `eval`, or `source` of what a command prints. */
export function runsGeneratedCode({ argv: [program, ...args], command }: StartupCommand): boolean {
  const isSource = program === 'source' || program === '.';
  return (
    program === 'eval' || (isSource && (args.length === 0 || command.words.some(({ raw }) => /[$<]\(|`/.test(raw))))
  );
}

/** False only where the file is surely not loaded: a `source` or `eval` that cannot be followed might load it. */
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

/** The profile to repair, where login shells never read the rc file. Pass `loadsRc` where a real shell has told. */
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
  // Other shells read .profile too.
  const fix = file.endsWith('/.profile')
    ? 'if [ -n "$BASH_VERSION" ]; then . ~/.bashrc; fi'
    : shell.loader(tildePath(rc));
  return { file, exists: login.files.length > 0, fix };
}
