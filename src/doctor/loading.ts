import path from 'node:path';
import { readShellFile } from '../aliases/shell-file.ts';
import { loaderLines, managedFiles } from '../aliases/target.ts';
import { CoachError } from '../files/errors.ts';
import { filesIn, homePath, linkTarget, statOf, tildePath } from '../files/paths.ts';
import { bash } from '../shells/bash/bash.ts';
import { UNKNOWN } from '../startup/expand.ts';
import { isUsersOwn } from '../startup/ownership.ts';
import { loadsFile, rcFileOf, type Setup } from '../startup/setup.ts';
import type { Step, Trace } from '../startup/trace.ts';
import { type Finding, fixesFor, isOwnAndSure, ownFiles } from './finding.ts';

const LEFTOVER = /(?:\.(?:bak|backup|off|old|orig|disabled|save|tmp|rej|swp|dpkg-\w+)|~)$/;

/** `eval`, or `source` of what a command prints. */
function runsMadeCode({ argv: [program], command }: Step): boolean {
  const isSource = program === 'source' || program === '.';
  return program === 'eval' || (isSource && command.words.some(({ raw }) => /[$<]\(|`/.test(raw)));
}

/** False only where the file is surely not loaded: a `source` or `eval` that cannot be followed might load it. */
function mayLoad(trace: Trace, file: string): boolean {
  const fits = (target: string): boolean =>
    file.endsWith(target.slice(target.lastIndexOf(UNKNOWN) + 1)) &&
    file.startsWith(target.slice(0, target.indexOf(UNKNOWN)));
  const telling = path.dirname(file) === homePath() ? path.basename(file) : path.basename(path.dirname(file));
  return (
    loadsFile(trace, file) ||
    trace.unresolved.some((line) => isUsersOwn(line.file) && fits(line.target)) ||
    trace.steps.some((step) => runsMadeCode(step) && step.command.words.some(({ raw }) => raw.includes(telling)))
  );
}

export function notLoaded(setup: Setup): Finding[] {
  const { shell, login, plain } = setup;
  const rc = rcFileOf(setup);
  const { append } = fixesFor(setup);
  const isLoaded = (file: string): boolean => mayLoad(plain, file) || mayLoad(login, file);
  const folder = `${rc}.d`;
  const parts = filesIn(folder, '').filter(
    (file) => statOf(file)?.isFile() && !LEFTOVER.test(file) && !/\.(?:md|txt)$|README$/.test(file),
  );
  const folderIsIdle = !shell.autoloadFolder && parts.length > 0 && !parts.some(isLoaded);
  const findings = managedFiles(setup)
    .filter((file) => !isLoaded(file))
    .map(
      (file): Finding => ({
        check: 'managed-not-loaded',
        severity: 'warning',
        file,
        line: null,
        message: "No start-up file loads coach's shortcuts.",
        fix: append(loaderLines(file, shell), rc),
      }),
    );
  // The loader for coach's file takes in its whole folder.
  if (folderIsIdle && !findings.some(({ file }) => path.dirname(file) === folder)) {
    const ending = parts.every((file) => path.extname(file) === path.extname(parts[0]!)) ? path.extname(parts[0]!) : '';
    findings.push({
      check: 'folder-not-loaded',
      severity: 'warning',
      file: folder,
      line: null,
      message: 'No start-up file loads anything in this folder.',
      fix: append(loaderLines(path.join(folder, `any${ending}`), shell), rc),
    });
  }
  const [firstProfile] = shell.profiles?.() ?? [];
  const profile = login.files[0]?.file;
  // Where .bashrc sources the profile, the profile is the real start-up file, and the fix would make a loop.
  if (
    firstProfile &&
    statOf(rc) &&
    !mayLoad(login, rc) &&
    !mayLoad({ ...plain, unresolved: [] }, profile ?? firstProfile) &&
    !plain.missing.some(({ target }) => target === firstProfile)
  ) {
    findings.push({
      check: 'profile-skips-bashrc',
      severity: profile ? 'warning' : 'advice',
      file: profile ?? firstProfile,
      line: null,
      message: `Login shells (ssh, tmux, macOS Terminal) do not load ~/.bashrc: ${profile ? 'this file does not source it' : 'there is no profile to source it'}.`,
      // Other shells read .profile too.
      fix: append(
        profile?.endsWith('/.profile') ? 'if [ -n "$BASH_VERSION" ]; then . ~/.bashrc; fi' : bash.loader(tildePath(rc)),
        profile ?? firstProfile,
      ),
    });
  }
  return findings;
}

export function missingFiles(setup: Setup): Finding[] {
  const { shell, login, plain } = setup;
  const { edit, path: quoted } = fixesFor(setup);
  const missing = [...login.missing, ...plain.missing].filter(({ from }) => !from || isUsersOwn(from.file));
  const unread = [...(shell.profiles?.() ?? []), ...filesIn(`${rcFileOf(setup)}.d`, '')];
  const dangling = [...new Set([...missing.map(({ target }) => target), ...unread])].filter(
    (file) => !statOf(file) && linkTarget(file) !== undefined,
  );
  return [
    ...dangling.map(
      (file): Finding => ({
        check: 'dangling-symlink',
        severity: 'warning',
        file,
        line: null,
        message: `This link points to ${tildePath(linkTarget(file)!)}, which does not exist.`,
        fix: `# Put its target back, or remove the link:\nrm ${quoted(file)}`,
      }),
    ),
    ...missing.flatMap(({ target, from, quiet }): Finding[] => {
      if (!from || quiet || !isOwnAndSure(from) || dangling.includes(target)) return [];
      return [
        {
          check: 'missing-source',
          severity: 'error',
          file: from.file,
          line: from.line,
          message: `It sources ${tildePath(target)}, which does not exist.`,
          fix: edit(from, `Remove the line, or guard it:\n  ${shell.loader(tildePath(target))}`),
        },
      ];
    }),
  ];
}

export function sourceLoops(setup: Setup): Finding[] {
  return [...setup.login.cycles, ...setup.plain.cycles]
    .filter(isOwnAndSure)
    .slice(0, 1)
    .map(({ file, line, target }) => ({
      check: 'source-loop',
      severity: 'error',
      file,
      line,
      message: `It sources ${tildePath(target)}, which leads back here, so the shell never finishes starting.`,
      fix: fixesFor(setup).edit({ file, line }, 'Remove this line, or the one that loads this file.'),
    }));
}

export function leftoversLoaded(setup: Setup): Finding[] {
  const { path: quoted } = fixesFor(setup);
  return ownFiles(setup)
    .filter(({ file, byGlob, certainty }) => byGlob && certainty === 'always' && LEFTOVER.test(file))
    .map(({ file }) => ({
      check: 'leftover-sourced',
      severity: 'warning',
      file,
      line: null,
      message: 'This looks switched off or like a backup, but a `*` loader still sources it.',
      fix: `# A name that starts with a dot is not matched by *.\nmv -n ${quoted(file)} ${quoted(path.join(path.dirname(file), `.${path.basename(file)}`))}`,
    }));
}

export function damagedBlocks(setup: Setup): Finding[] {
  return managedFiles(setup).flatMap((file): Finding[] => {
    try {
      readShellFile(file);
      return [];
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      return [
        {
          check: 'damaged-block',
          severity: 'warning',
          file,
          line: null,
          message: error.message.replace(', so nothing was written', ''),
          fix: fixesFor(setup).edit({ file, line: null }, error.fix),
        },
      ];
    }
  });
}
