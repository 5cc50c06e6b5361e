import path from 'node:path';
import { isKnown, UNKNOWN } from '../../core/startup/expand.ts';
import { rcFileOf, type ShellSetup } from '../../core/startup/setup.ts';
import type { LoadedFile, SourceLocation, Trace } from '../../core/startup/trace.ts';
import type { ShellState } from '../../shells/state.ts';
import { groupBy } from '../../system/collections.ts';
import { homePath, listNames, realTarget, splitPathList, statOf, tildePath, within } from '../../system/paths.ts';
import { findProgram, isExecutable, pathFolders } from '../../system/programs.ts';
import {
  fileWord,
  isOwnAndSure,
  ownFiles,
  type Place,
  type Problem,
  SESSION_KINDS,
  shellStatesOf,
  type TracedSetup,
  where,
} from './finding.ts';
import { knowsCommands } from './unread.ts';

const MANAGERS: [name: string, folder: RegExp][] = [
  ['Homebrew', /homebrew|linuxbrew|\/Cellar\//],
  ['Nix', /\/nix\/|\.nix-profile/],
  ['MacPorts', /^\/opt\/local\//],
  ['snap', /^\/snap\//],
  ['cargo', /\.cargo\//],
  ['go', /\/go\/bin\//],
  ['conda', /conda|mamba|miniforge/],
  ['pyenv', /\.pyenv\//],
  ['asdf or mise', /\.asdf\/|\/mise\//],
  ['npm', /node_modules|\.nvm\/|\.npm|\.volta\/|\/fnm/],
  ['pnpm, yarn or bun', /pnpm|\.yarn\/|\.bun\//],
  ['gem', /\.gem\/|\/gems\/|\.rbenv\//],
  ['pip or pipx', /\.local\/bin\/|pipx|\/uv\/tools\//],
  ['the system', /^\/(?:usr\/)?s?bin\//],
];
const NAMES_LISTED = 5;

function entriesOf(values: string[]): string[] {
  return values.flatMap(splitPathList);
}

type Fault = Pick<Problem, 'check' | 'severity' | 'message'> & { instruction: string };

const REPLACED: Fault = {
  check: 'path-replaced',
  severity: 'warning',
  message: 'This line replaces PATH and drops the folders that contain basic commands such as ls.',
  instruction: 'Add $PATH to the value.',
};

/** A fault, with the entry that has it. */
type Placed = Fault & { entry: string; at: Place };

export function pathEntries(setup: TracedSetup): Problem[] {
  const written = SESSION_KINDS.flatMap((kind) => writtenFaults(setup[kind], setup));
  const seen = shellStatesOf(setup).flatMap(({ shellState }) => runningFaults(shellState, setup));
  const isSame = (a: Placed, b: Placed): boolean => a.check === b.check && a.entry === b.entry;
  const inherited = entriesOf([process.env.PATH ?? '']);
  // Prefer the faults that the running shell has, and find their lines in the files. Inherited entries are not reported.
  const faults = setup.shellState
    ? seen.flatMap((fault) => {
        const placed = written.filter((other) => isSame(fault, other));
        return placed.length > 0 || inherited.some((entry) => trimmed(entry) === fault.entry) ? placed : fault;
      })
    : written;
  return [...faults, ...SESSION_KINDS.flatMap((kind) => missingFishPaths(setup[kind]))];
}

function trimmed(entry: string): string {
  return entry.replace(/(?<=.)\/+$/, '');
}

function lacksBasics(entries: string[]): boolean {
  return !findProgram('ls', entries);
}

function faultOf(entry: string): Fault | undefined {
  if (entry === '')
    return {
      check: 'path-empty',
      severity: 'warning',
      message: 'PATH has an empty entry, so the shell also runs programs from the current folder.',
      instruction: 'Remove the stray colon.',
    };
  if (entry.startsWith('~'))
    return {
      check: 'path-relative',
      severity: 'warning',
      message: `PATH contains ${entry} with an unexpanded ~, which most programs do not understand.`,
      instruction: 'Write $HOME in place of ~.',
    };
  if (!path.isAbsolute(entry))
    return {
      check: 'path-relative',
      severity: 'warning',
      message: `PATH contains the relative entry ${entry}, so which program runs depends on the current folder.`,
      instruction: 'Remove the entry, or make it absolute.',
    };
  if (statOf(entry)) return undefined;
  return {
    check: 'path-missing',
    severity: 'advice',
    message: `${tildePath(entry)} is added to PATH but does not exist.`,
    instruction: 'Remove the entry, or add it only where the folder exists.',
  };
}

function duplicate(entry: string, earlier?: SourceLocation): Fault {
  return {
    check: 'path-duplicate',
    severity: 'advice',
    message: `${tildePath(entry)} is added to PATH again${earlier ? `, after ${where(earlier)}` : ''}.`,
    instruction: 'Remove one of the two.',
  };
}

function writtenFaults({ assignments }: Trace, setup: ShellSetup): Placed[] {
  const seen = new Map<string, SourceLocation>();
  return assignments
    .filter(({ name }) => isPathVariable(name, setup))
    .flatMap((assignment): Placed[] => {
      const entries = entriesOf(assignment.values).map(trimmed);
      // Without the old value in it, the assignment replaces PATH.
      const replacesPath = entries.every(isKnown) && !assignment.append;
      if (replacesPath) seen.clear();
      if (!isOwnAndSure(assignment)) return [];
      if (replacesPath && lacksBasics(entries)) return [{ ...REPLACED, entry: '', at: assignment }];
      return entries.filter(isKnown).flatMap((entry, index, known) => {
        const earlier = seen.get(entry);
        seen.set(entry, assignment);
        const isAgain = earlier && (where(earlier) !== where(assignment) || known.indexOf(entry) < index);
        const fault = isAgain && path.isAbsolute(entry) ? duplicate(entry, earlier) : faultOf(entry);
        return fault ? { ...fault, entry, at: assignment } : [];
      });
    });
}

function runningFaults({ variables }: ShellState, setup: TracedSetup): Placed[] {
  const entries = entriesOf([variables.get('PATH') ?? '']).map(trimmed);
  const inRc = { file: rcFileOf(setup) };
  if (lacksBasics(entries)) {
    const message = 'After start-up, PATH lacks the folders that contain basic commands such as ls.';
    return [{ ...REPLACED, message, entry: '', at: inRc }];
  }
  const files = ownFiles(setup);
  return entries.flatMap((entry, index) => {
    const fault = entries.indexOf(entry) < index ? duplicate(entry) : faultOf(entry);
    const found = placeOfEntry(entry, files);
    // The system and frameworks add folders that may not exist, which is harmless and not for the user to fix.
    if (!fault || (!found && fault.severity === 'advice')) return [];
    return { ...fault, entry, at: found ?? inRc };
  });
}

function placeOfEntry(entry: string, files: LoadedFile[]): { file: string; line: number } | undefined {
  const written = tildePath(entry).replace(/^~(?=\/)/, '');
  const names = (text: string): boolean =>
    /^[^#]*path/i.test(text) && text.split(/[\s:="']/).some((word) => word.endsWith(written));
  return files
    .map(({ file, text }) => ({ file, line: text.split('\n').findIndex(names) + 1 }))
    .find(({ line }) => line > 0 && written.length > 1);
}

/** fish silently ignores a folder that does not exist. */
function missingFishPaths({ steps }: Trace): Placed[] {
  return steps
    .filter((step) => step.argv[0] === 'fish_add_path' && isOwnAndSure(step))
    .flatMap(({ argv, file, line }) =>
      argv
        .filter((entry) => isKnown(entry) && path.isAbsolute(entry) && !statOf(entry))
        .map((entry) => ({
          ...faultOf(entry)!,
          message: `fish_add_path ignores ${tildePath(entry)}, which does not exist.`,
          entry,
          at: { file, line },
        })),
    );
}

function isPathVariable(name: string, { shell }: ShellSetup): boolean {
  return name === 'PATH' || name === shell.startup.pathArray;
}

/** The current PATH with the startup files' changes applied, and the line that added each folder. */
function finalPath({ assignments, steps }: Trace, setup: ShellSetup): Map<string, SourceLocation | undefined> {
  let folders: [string, SourceLocation | undefined][] = pathFolders().map((folder) => [folder, undefined]);
  for (const assignment of assignments.filter(({ name }) => isPathVariable(name, setup))) {
    const old = folders;
    const added = entriesOf(assignment.values).flatMap((entry): typeof folders => {
      if (entry === UNKNOWN) return old;
      return isKnown(entry) && path.isAbsolute(entry) ? [[entry, assignment]] : [];
    });
    folders = [...(assignment.append ? old : []), ...added].filter(
      ([folder], index, all) => all.findIndex(([other]) => other === folder) === index,
    );
  }
  for (const step of steps.filter(({ argv }) => argv[0] === 'fish_add_path'))
    folders.unshift(
      ...step.argv
        .filter((arg) => path.isAbsolute(arg) && isKnown(arg))
        .map((folder): [string, SourceLocation] => [folder, step]),
    );
  return new Map(folders);
}

function managerOf(file: string): string | undefined {
  return [realTarget(file), file].map((name) => MANAGERS.find(([, folder]) => folder.test(name))?.[0]).find(Boolean);
}

/** One program from two package managers. It is reported only if the user added one of the folders, or it is in the home folder. */
export function duplicateInstalls(setup: ShellSetup): Problem[] {
  if (!setup.shellState && !knowsCommands(setup)) return [];
  const written = finalPath(setup.login.files.length >= setup.plain.files.length ? setup.login : setup.plain, setup);
  const told = setup.shellState?.variables.get('PATH');
  const tracedPath = told === undefined ? undefined : splitPathList(told).filter(path.isAbsolute);
  const order = tracedPath ? new Map(tracedPath.map((folder) => [folder, written.get(folder)])) : written;
  const isUsers = (file: string): boolean =>
    order.get(path.dirname(file)) !== undefined || within(homePath(), file) !== undefined;
  const copies = groupBy(
    [...order.keys()].flatMap((folder) => listNames(folder).map((name) => path.join(folder, name))),
    (file) => path.basename(file),
  );
  const pairs = [...copies.values()].flatMap((files) => {
    const [winner, ...others] = files.length > 1 && files.some(isUsers) ? files.filter(isExecutable) : [];
    const manager = winner && managerOf(winner);
    const loser =
      manager &&
      others.find(
        (file) =>
          managerOf(file) &&
          managerOf(file) !== manager &&
          realTarget(file) !== realTarget(winner) &&
          (isUsers(file) || isUsers(winner)),
      );
    return loser ? [{ winner, loser }] : [];
  });
  return [...groupBy(pairs, ({ winner, loser }) => `${path.dirname(winner)}\0${path.dirname(loser)}`).values()].map(
    (group) => {
      const { winner, loser } = group[0]!;
      const names = group.map((pair) => path.basename(pair.winner));
      const listed =
        names.slice(0, NAMES_LISTED).join(', ') +
        (names.length > NAMES_LISTED ? ` and ${names.length - NAMES_LISTED} more` : '');

      return {
        check: 'path-two-installs',
        severity: 'advice',
        at: order.get(path.dirname(winner)) ?? order.get(path.dirname(loser)) ?? { file: rcFileOf(setup) },
        message: `${listed}: installed by ${managerOf(winner)} and by ${managerOf(loser)}. ${tildePath(winner)} wins over ${tildePath(loser)}.`,
        fix: `# See every copy, then uninstall the one you do not want.\ntype -a ${fileWord(names[0]!, setup)}`,
      };
    },
  );
}
