import path from 'node:path';
import { groupBy } from '../analysis/groups.ts';
import { homePath, namesIn, realTarget, statOf, tildePath, within } from '../files/paths.ts';
import { isExecutable, pathFolders } from '../files/programs.ts';
import { isKnown, UNKNOWN } from '../startup/expand.ts';
import { rcFileOf, type Setup } from '../startup/setup.ts';
import type { Place, Trace } from '../startup/trace.ts';
import { type Finding, fixesFor, isOwnAndSure, where } from './finding.ts';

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
  return values.flatMap((value) => value.split(':'));
}

export function pathEntries(setup: Setup): Finding[] {
  return [setup.login, setup.plain].flatMap(({ assignments }) => {
    let seen = new Map<string, Place>();
    return assignments
      .filter((assignment) => isPathVariable(assignment.name, setup))
      .flatMap((assignment) => {
        const { file, line } = assignment;
        const entries = entriesOf(assignment.values);
        // Without the old value in it, the assignment starts afresh.
        const startsAfresh = entries.every(isKnown) && !assignment.append;
        if (startsAfresh) seen = new Map();
        const finding = (check: string, severity: Finding['severity'], message: string, what: string): Finding[] => [
          { check, severity, file, line, message, fix: fixesFor(setup).edit(assignment, what) },
        ];
        if (startsAfresh && isOwnAndSure(assignment) && !entries.some((entry) => statOf(path.join(entry, 'ls'))))
          return finding(
            'path-replaced',
            'warning',
            'PATH is replaced here, and loses the folders that hold ls and the like.',
            'Add $PATH to the value.',
          );
        return (isOwnAndSure(assignment) ? entries.filter(isKnown) : []).flatMap((entry, index, known) => {
          const folder = entry.replace(/(?<=.)\/+$/, '');
          const earlier = seen.get(folder);
          seen.set(folder, assignment);
          if (entry === '')
            return finding(
              'path-empty',
              'warning',
              'PATH gets an empty entry, so programs in whatever folder you are in can run.',
              'Remove the stray colon.',
            );
          if (entry.startsWith('~'))
            return finding(
              'path-relative',
              'warning',
              `PATH gets ${entry} with its ~ unexpanded, which most programs do not understand.`,
              'Write $HOME in place of ~.',
            );
          if (!path.isAbsolute(entry))
            return finding(
              'path-relative',
              'warning',
              `PATH gets the relative entry ${entry}, so what runs depends on the folder you are in.`,
              'Remove the entry, or make it absolute.',
            );
          if (earlier && (where(earlier) !== where(assignment) || known.indexOf(entry) < index))
            return finding(
              'path-duplicate',
              'advice',
              `${tildePath(folder)} is added to PATH again, after ${where(earlier)}.`,
              'Remove one of the two.',
            );
          return statOf(entry)
            ? []
            : finding(
                'path-missing',
                'advice',
                `${tildePath(folder)} is added to PATH but does not exist.`,
                'Remove the entry, or add it only where the folder exists.',
              );
        });
      });
  });
}

function isPathVariable(name: string, { shell }: Setup): boolean {
  return name === 'PATH' || name === shell.startup.pathArray;
}

/** Today's PATH with the start-up's changes played over it, and the line that added each folder. */
function finalPath({ assignments, steps }: Trace, setup: Setup): Map<string, Place | undefined> {
  let folders: [string, Place | undefined][] = pathFolders().map((folder) => [folder, undefined]);
  for (const assignment of assignments.filter(({ name }) => isPathVariable(name, setup))) {
    const old = folders;
    const added = entriesOf(assignment.values).flatMap((entry): typeof folders =>
      entry === UNKNOWN ? old : isKnown(entry) && path.isAbsolute(entry) ? [[entry, assignment]] : [],
    );
    folders = [...(assignment.append ? old : []), ...added].filter(
      ([folder], index, all) => all.findIndex(([other]) => other === folder) === index,
    );
  }
  for (const step of steps.filter(({ argv }) => argv[0] === 'fish_add_path'))
    folders.unshift(
      ...step.argv
        .filter((arg) => path.isAbsolute(arg) && isKnown(arg))
        .map((folder): [string, Place] => [folder, step]),
    );
  return new Map(folders);
}

function managerOf(file: string): string | undefined {
  return [realTarget(file), file].map((name) => MANAGERS.find(([, folder]) => folder.test(name))?.[0]).find(Boolean);
}

/** One program from two package managers. Only folders that the user adds, or keeps at home, are theirs to reorder. */
export function rivalInstalls(setup: Setup): Finding[] {
  const order = finalPath(setup.login.files.length >= setup.plain.files.length ? setup.login : setup.plain, setup);
  const isUsers = (file: string): boolean =>
    order.get(path.dirname(file)) !== undefined || within(homePath(), file) !== undefined;
  const copies = groupBy(
    [...order.keys()].flatMap((folder) => namesIn(folder).map((name) => path.join(folder, name))),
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
      const { file, line } = order.get(path.dirname(winner)) ??
        order.get(path.dirname(loser)) ?? { file: rcFileOf(setup), line: null };
      const message = `${listed}: installed by ${managerOf(winner)} and by ${managerOf(loser)}. ${tildePath(winner)} wins over ${tildePath(loser)}.`;
      return {
        check: 'path-two-installs',
        severity: 'advice',
        file,
        line,
        message,
        fix: `# See every copy, then uninstall the one you do not want.\ntype -a ${fixesFor(setup).path(names[0]!)}`,
      };
    },
  );
}
