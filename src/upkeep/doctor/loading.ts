import path from 'node:path';
import { loaderLines, managedFiles } from '../../coaching/aliases/choose-file.ts';
import { managedShortcuts } from '../../coaching/aliases/inventory.ts';
import { terminalRc } from '../../coaching/aliases/loading.ts';
import { appendCommand } from '../../core/startup/append-command.ts';
import { mayLoad, profileSkippingRc } from '../../core/startup/may-load.ts';
import { loadsFile, rcFileOf, type ShellSetup } from '../../core/startup/setup.ts';
import { firstStop } from '../../core/startup/stops.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import { readShellFile } from '../../edits/block/shell-file.ts';
import { CoachError } from '../../system/errors.ts';
import { filesIn, linkTarget, realTarget, statOf, tildePath } from '../../system/paths.ts';
import {
  addToRc,
  fileWord,
  isOwnAndSure,
  ownFiles,
  type Problem,
  SESSION_KINDS,
  type SessionKind,
  type TracedSetup,
} from './finding.ts';

const LEFTOVER = /(?:\.(?:bak|backup|off|old|orig|disabled|save|tmp|rej|swp|dpkg-\w+)|~)$/;

/** Uses the trace if there is one, and otherwise the static analysis of the files. */
function loads(setup: TracedSetup, kind: SessionKind, file: string): boolean {
  const recording = setup.running?.[kind];
  if (!recording || recording.timedOut) return mayLoad(setup[kind], file);
  const real = realTarget(file);
  return recording.files.some((other) => realTarget(other) === real);
}

export function notLoaded(setup: TracedSetup): Problem[] {
  const { shell } = setup;
  const rc = rcFileOf(setup);

  const isLoaded = (file: string): boolean => SESSION_KINDS.some((kind) => loads(setup, kind, file));
  const folder = `${rc}.d`;
  const parts = filesIn(folder, '').filter(
    (file) => statOf(file)?.isFile() && !LEFTOVER.test(file) && !/\.(?:md|txt)$|README$/.test(file),
  );
  const folderIsUnused = !shell.autoloadFolder && parts.length > 0 && !parts.some(isLoaded);
  const findings = blocksNotLoaded(setup);
  // The fix for coach's own file already loads the whole folder.
  if (folderIsUnused && !findings.some(({ at }) => path.dirname(at.file) === folder)) {
    const ending = parts.every((file) => path.extname(file) === path.extname(parts[0]!)) ? path.extname(parts[0]!) : '';
    findings.push({
      check: 'folder-not-loaded',
      severity: 'warning',
      at: { file: folder },
      message: 'No start-up file loads anything in this folder.',
      fix: addToRc(loaderLines(path.join(folder, `any${ending}`), shell), setup),
    });
  }
  const profile = profileSkippingRc(setup, loads(setup, 'login', rc));
  if (profile)
    findings.push({
      check: 'profile-skips-bashrc',
      severity: profile.exists ? 'warning' : 'advice',
      at: { file: profile.file },
      message: `Login shells (ssh, tmux, macOS Terminal) do not load ~/.bashrc: ${profile.exists ? 'this file does not source it' : 'there is no profile to source it'}.`,
      fix: appendCommand(profile.fix, profile.file, setup),
    });
  return findings;
}

function blocksNotLoaded(setup: TracedSetup): Problem[] {
  const rc = rcFileOf(setup);
  return managedFiles(setup).flatMap((file): Problem | [] => {
    const problem = { check: 'managed-not-loaded', severity: 'warning', at: { file } } as const;
    const [plain, login] = SESSION_KINDS.map((kind) => blockState(setup, kind, file));
    if (plain === 'skipped' || (login === 'skipped' && plain !== 'loaded'))
      return {
        ...problem,
        at: { file, line: firstStop(setup, file) },
        message: "The shell reads this file, but skips coach's block or stops before it.",
        instruction: 'Move the block above any return, exit or exec, and out of any condition.',
      };
    const loader = loaderLines(file, setup.shell);
    if (plain === 'unread' && login === 'unread')
      return { ...problem, message: "No start-up file loads coach's shortcuts.", fix: addToRc(loader, setup) };
    if (plain === 'unread') {
      // Where terminals start login shells, a user with no rc file keeps everything in the profile.
      if (terminalRc(setup) !== rc && !statOf(rc)) return [];
      const isProfile = setup.login.files.some((loaded) => loaded.file === file && !loaded.from);
      const remedy = isProfile
        ? { instruction: `Move the block to ${tildePath(rc)}.` }
        : { fix: addToRc(loader, setup, rc) };
      return { ...problem, message: "Only login shells load coach's shortcuts.", ...remedy };
    }
    // A profile that skips the rc file has a finding of its own.
    if (login === 'loaded' || !loads(setup, 'login', rc)) return [];
    return {
      ...problem,
      message: "Login shells do not load coach's shortcuts.",
      instruction: 'Load them whether or not the shell is a login shell.',
      editAt: { file: rc },
    };
  });
}

function blockState(setup: TracedSetup, kind: SessionKind, file: string): 'loaded' | 'skipped' | 'unread' {
  const shellState = setup.running?.[kind]?.shellState;
  // A damaged block has a finding of its own.
  const managed = managedShortcuts(setup, () => {}, [file]);
  const shortcuts = managed.filter(({ record }) => !record.if).map(({ name }) => name);
  const defined = shellState?.definitions ?? setup[kind].definitions.filter(({ certainty }) => certainty !== 'never');
  const present = shortcuts.filter((name) => defined.some((definition) => definition.name === name));
  // zsh's trace misses what is sourced while standard error is redirected.
  if (shellState && present.length > 0 && present.length === shortcuts.length) return 'loaded';
  if (!loads(setup, kind, file)) return 'unread';
  const canTell = shortcuts.length > 0 && (shellState !== undefined || loadsFile(setup[kind], file));
  return canTell && present.length === 0 ? 'skipped' : 'loaded';
}

export function missingFiles(setup: ShellSetup): Problem[] {
  const { shell, login, plain } = setup;

  const missing = [...login.missing, ...plain.missing].filter(({ from }) => !from || isUserFile(from.file));
  const unread = [...(shell.profiles?.() ?? []), ...filesIn(`${rcFileOf(setup)}.d`, '')];
  const dangling = [...new Set([...missing.map(({ target }) => target), ...unread])].filter(
    (file) => !statOf(file) && linkTarget(file) !== undefined,
  );
  const problems = dangling.map(
    (file): Problem => ({
      check: 'dangling-symlink',
      severity: 'warning',
      at: { file },
      message: `This link points to ${tildePath(linkTarget(file)!)}, which does not exist.`,
      fix: `# Restore its target, or remove the link:\nrm ${fileWord(file, setup)}`,
    }),
  );
  for (const { target, from, quiet } of missing) {
    if (!from || quiet || !isOwnAndSure(from) || dangling.includes(target)) continue;
    problems.push({
      check: 'missing-source',
      severity: 'error',
      at: from,
      message: `This line sources ${tildePath(target)}, which does not exist.`,
      instruction: `Remove the line, or source the file only if it exists:\n  ${shell.loader(tildePath(target))}`,
    });
  }
  return problems;
}

export function sourceLoops(setup: ShellSetup): Problem[] {
  return [...setup.login.cycles, ...setup.plain.cycles]
    .filter(isOwnAndSure)
    .slice(0, 1)
    .map(({ file, line, target }) => ({
      check: 'source-loop',
      severity: 'error',
      at: { file, line },
      message: `This line sources ${tildePath(target)}, which sources this file again, so the shell never finishes starting.`,
      instruction: 'Remove this line, or the one that loads this file.',
    }));
}

export function leftoversLoaded(setup: ShellSetup): Problem[] {
  const quoted = (file: string): string => fileWord(file, setup);
  return ownFiles(setup)
    .filter(({ file, byGlob, certainty }) => byGlob && certainty === 'always' && LEFTOVER.test(file))
    .map(({ file }) => ({
      check: 'leftover-sourced',
      severity: 'warning',
      at: { file },
      message: 'This file looks like a backup or a disabled file, but a `*` pattern still sources it.',
      fix: `# A name that starts with a dot is not matched by *.\nmv -n ${quoted(file)} ${quoted(path.join(path.dirname(file), `.${path.basename(file)}`))}`,
    }));
}

export function damagedBlocks(setup: ShellSetup): Problem[] {
  return managedFiles(setup).flatMap((file): Problem[] => {
    try {
      readShellFile(file);
      return [];
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      const message = error.message.replace(', so nothing was written', '');
      return [{ check: 'damaged-block', severity: 'warning', at: { file }, message, instruction: error.fix }];
    }
  });
}
