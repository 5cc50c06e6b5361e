import path from 'node:path';
import { loaderLines, managedFiles } from '../../coaching/aliases/choose-file.ts';
import { terminalRc } from '../../coaching/aliases/loading.ts';
import { mayLoad, profileSkippingRc } from '../../core/startup/may-load.ts';
import { loadsFile, rcFileOf, type ShellSetup } from '../../core/startup/setup.ts';
import { firstStop } from '../../core/startup/stops.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import { managedIn } from '../../edits/block/managed-shortcuts.ts';
import { readShellFile } from '../../edits/block/shell-file.ts';
import { CoachError } from '../../system/errors.ts';
import { filesIn, linkTarget, realTarget, statOf, tildePath } from '../../system/paths.ts';
import {
  addToRc,
  type Finding,
  fixesFor,
  isOwnAndSure,
  ownFiles,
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

export function notLoaded(setup: TracedSetup): Finding[] {
  const { shell } = setup;
  const rc = rcFileOf(setup);
  const { append } = fixesFor(setup);
  const isLoaded = (file: string): boolean => SESSION_KINDS.some((kind) => loads(setup, kind, file));
  const folder = `${rc}.d`;
  const parts = filesIn(folder, '').filter(
    (file) => statOf(file)?.isFile() && !LEFTOVER.test(file) && !/\.(?:md|txt)$|README$/.test(file),
  );
  const folderIsUnused = !shell.autoloadFolder && parts.length > 0 && !parts.some(isLoaded);
  const findings = blocksNotLoaded(setup);
  // The fix for coach's own file already loads the whole folder.
  if (folderIsUnused && !findings.some(({ file }) => path.dirname(file) === folder)) {
    const ending = parts.every((file) => path.extname(file) === path.extname(parts[0]!)) ? path.extname(parts[0]!) : '';
    findings.push({
      check: 'folder-not-loaded',
      severity: 'warning',
      file: folder,
      line: null,
      message: 'No start-up file loads anything in this folder.',
      fix: addToRc(loaderLines(path.join(folder, `any${ending}`), shell), setup),
    });
  }
  const profile = profileSkippingRc(setup, loads(setup, 'login', rc));
  if (profile)
    findings.push({
      check: 'profile-skips-bashrc',
      severity: profile.exists ? 'warning' : 'advice',
      file: profile.file,
      line: null,
      message: `Login shells (ssh, tmux, macOS Terminal) do not load ~/.bashrc: ${profile.exists ? 'this file does not source it' : 'there is no profile to source it'}.`,
      fix: append(profile.fix, profile.file),
    });
  return findings;
}

function blocksNotLoaded(setup: TracedSetup): Finding[] {
  const { shell } = setup;
  const { edit } = fixesFor(setup);
  return managedFiles(setup).flatMap((file): Finding[] => {
    const finding = (message: string, fix: string, line: number | null = null): Finding[] => [
      { check: 'managed-not-loaded', severity: 'warning', file, line, message, fix },
    ];
    const [plain, login] = SESSION_KINDS.map((kind) => blockState(setup, kind, file));
    if (plain === 'skipped' || (login === 'skipped' && plain !== 'loaded')) {
      const line = firstStop(setup, file) ?? null;
      const message = "The shell reads this file, but skips coach's block or stops before it.";
      return finding(
        message,
        edit({ file, line }, 'Move the block above any return, exit or exec, and out of any condition.'),
        line,
      );
    }
    const loader = loaderLines(file, shell);
    if (plain === 'unread' && login === 'unread')
      return finding("No start-up file loads coach's shortcuts.", addToRc(loader, setup));
    if (plain === 'unread') {
      // Where terminals start login shells, a user with no rc file keeps everything in the profile.
      if (terminalRc(setup) !== rcFileOf(setup) && !statOf(rcFileOf(setup))) return [];
      const isProfile = setup.login.files.some((loaded) => loaded.file === file && !loaded.from);
      const fix = isProfile
        ? edit({ file, line: null }, `Move the block to ${tildePath(rcFileOf(setup))}.`)
        : addToRc(loader, setup, rcFileOf(setup));
      return finding("Only login shells load coach's shortcuts.", fix);
    }
    // A profile that skips the rc file has a finding of its own.
    if (login === 'loaded' || !loads(setup, 'login', rcFileOf(setup))) return [];
    return finding(
      "Login shells do not load coach's shortcuts.",
      edit({ file: rcFileOf(setup), line: null }, 'Load them whether or not the shell is a login shell.'),
    );
  });
}

function blockState(setup: TracedSetup, kind: SessionKind, file: string): 'loaded' | 'skipped' | 'unread' {
  const shellState = setup.running?.[kind]?.shellState;
  const shortcuts = plainShortcuts(file);
  const defined = shellState?.definitions ?? setup[kind].definitions.filter(({ certainty }) => certainty !== 'never');
  const present = shortcuts.filter((name) => defined.some((definition) => definition.name === name));
  // zsh's trace misses what is sourced while standard error is redirected.
  if (shellState && present.length > 0 && present.length === shortcuts.length) return 'loaded';
  if (!loads(setup, kind, file)) return 'unread';
  const canTell = shortcuts.length > 0 && (shellState !== undefined || loadsFile(setup[kind], file));
  return canTell && present.length === 0 ? 'skipped' : 'loaded';
}

/** The names in a file's block that are defined unconditionally. A damaged block has a finding of its own. */
function plainShortcuts(file: string): string[] {
  try {
    const { block } = readShellFile(file);
    return (block ? managedIn(block) : []).filter(({ record }) => !record.if).map(({ name }) => name);
  } catch (error) {
    if (error instanceof CoachError) return [];
    throw error;
  }
}

export function missingFiles(setup: ShellSetup): Finding[] {
  const { shell, login, plain } = setup;
  const { edit, path: quoted } = fixesFor(setup);
  const missing = [...login.missing, ...plain.missing].filter(({ from }) => !from || isUserFile(from.file));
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
        fix: `# Restore its target, or remove the link:\nrm ${quoted(file)}`,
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
          message: `This line sources ${tildePath(target)}, which does not exist.`,
          fix: edit(
            from,
            `Remove the line, or source the file only if it exists:\n  ${shell.loader(tildePath(target))}`,
          ),
        },
      ];
    }),
  ];
}

export function sourceLoops(setup: ShellSetup): Finding[] {
  return [...setup.login.cycles, ...setup.plain.cycles]
    .filter(isOwnAndSure)
    .slice(0, 1)
    .map(({ file, line, target }) => ({
      check: 'source-loop',
      severity: 'error',
      file,
      line,
      message: `This line sources ${tildePath(target)}, which sources this file again, so the shell never finishes starting.`,
      fix: fixesFor(setup).edit({ file, line }, 'Remove this line, or the one that loads this file.'),
    }));
}

export function leftoversLoaded(setup: ShellSetup): Finding[] {
  const { path: quoted } = fixesFor(setup);
  return ownFiles(setup)
    .filter(({ file, byGlob, certainty }) => byGlob && certainty === 'always' && LEFTOVER.test(file))
    .map(({ file }) => ({
      check: 'leftover-sourced',
      severity: 'warning',
      file,
      line: null,
      message: 'This file looks like a backup or a disabled file, but a `*` pattern still sources it.',
      fix: `# A name that starts with a dot is not matched by *.\nmv -n ${quoted(file)} ${quoted(path.join(path.dirname(file), `.${path.basename(file)}`))}`,
    }));
}

export function damagedBlocks(setup: ShellSetup): Finding[] {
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
