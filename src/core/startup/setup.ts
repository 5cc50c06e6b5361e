import path from 'node:path';
import { TERMINAL_LOGS_IN } from '../../shells/index.ts';
import type { HistoryProblem, Lookup, Shell } from '../../shells/shell.ts';
import type { ShellState } from '../../shells/state.ts';
import { distinctBy } from '../../system/collections.ts';
import { filesIn, realTarget, splitPathList } from '../../system/paths.ts';
import { pathFolders } from '../../system/programs.ts';
import { tryReadText } from '../../system/text.ts';
import { definitionsIn } from './declarations.ts';
import { isKnown } from './expand.ts';
import { type Definition, emptyTrace, type SourceLocation, type Trace } from './trace.ts';
import { walkStartup } from './walk.ts';

/** The definitions and settings of the user's interactive shell, both as a login shell and as an ordinary one. */
export interface ShellSetup {
  shell: Shell;
  login: Trace;
  plain: Trace;
  definitions: Definition[];
  /** The state that the running shell reported, if it was queried successfully. */
  shellState?: ShellState;
}

export function readSetup(shell: Shell): ShellSetup {
  const login = walkStartup(shell, { login: true, interactive: true });
  const plain = walkStartup(shell, { login: false, interactive: true });
  const abbreviations = (shell.abbreviationFiles?.(lookupIn({ shell, login, plain, definitions: [] })) ?? []).flatMap(
    (file) => definitionsIn(tryReadText(file) ?? '', shell, file),
  );
  const all = [...abbreviations, ...autoloadedFunctions(shell), ...login.definitions, ...plain.definitions];
  // Login and ordinary shells often read the same file, whose definitions must be listed only once.
  const definitions = distinctBy(all, ({ file, line, name }) => `${file}:${line}:${name}`);
  return { shell, login, plain, definitions };
}

/** A shell with no start-up files. */
export function emptySetup(shell: Shell): ShellSetup {
  return { shell, login: emptyTrace(), plain: emptyTrace(), definitions: [] };
}

function autoloadedFunctions({ functionFolder, extension }: Shell): Definition[] {
  return (functionFolder ? filesIn(functionFolder(), `.${extension}`) : []).map((file) => ({
    kind: 'function',
    name: path.basename(file, `.${extension}`),
    code: tryReadText(file)?.trim() ?? '',
    file,
    line: 1,
    certainty: 'always',
  }));
}

/** The start-up of the kind of shell that the user's terminal opens. */
export function terminalTrace({ login, plain }: ShellSetup): Trace {
  return TERMINAL_LOGS_IN ? login : plain;
}

/** The last value that the start-up files assign to a variable, with the file and line. */
export function settingOf(
  { login, plain }: ShellSetup,
  name: string,
): (SourceLocation & { value: string }) | undefined {
  const found = [...login.assignments, ...plain.assignments].findLast((assignment) => assignment.name === name);
  return found && { ...found, value: found.values.join(' ') };
}

export function loadsFile({ files }: Trace, file: string): boolean {
  const real = realTarget(file);
  return files.some((loaded) => realTarget(loaded.file) === real);
}

export function lookupIn(setup: ShellSetup): Lookup {
  return (name) => {
    const value = setup.shellState?.variables.get(name) ?? settingOf(setup, name)?.value;
    return value !== undefined && isKnown(value) ? value : undefined;
  };
}

/** What is wrong with the history settings: according to the running shell if it answered, and otherwise to the files. */
export function historyProblemsOf(setup: ShellSetup): HistoryProblem[] {
  const { shellState, shell } = setup;
  return (
    shell.history.problems?.({
      variable: (name) => (shellState ? shellState.variables.get(name) : settingOf(setup, name)?.value),
      option: (name) => (shellState ? shellState.options.has(name) : optionOf(setup, name)?.on),
    }) ?? []
  );
}

export function rcFileOf(setup: ShellSetup): string {
  return setup.shell.rcFile(lookupIn(setup));
}

/** The entries that each line adds to PATH, as written: they may be empty, relative or partly unknown. */
function pathAdditions({ assignments, steps }: Trace): (SourceLocation & { entries: string[] })[] {
  const assigned = assignments
    .filter(({ name }) => name.toUpperCase() === 'PATH')
    .map((found) => ({ ...found, entries: found.values.flatMap(splitPathList) }));
  const added = steps
    .filter(({ argv }) => argv[0] === 'fish_add_path')
    .map((step) => ({ ...step, entries: step.argv.slice(1).filter((arg) => !arg.startsWith('-')) }));
  return [...assigned, ...added];
}

/** The folders of the current PATH and those that start-up adds. Under cron, the current PATH lacks the latter. */
export function programFolders({ login, plain, shellState }: ShellSetup): string[] {
  const told = splitPathList(shellState?.variables.get('PATH') ?? '');
  const added = [...pathAdditions(login), ...pathAdditions(plain)].flatMap(({ entries }) => entries);
  return [
    ...new Set([...pathFolders(), ...[...told, ...added].filter((entry) => isKnown(entry) && path.isAbsolute(entry))]),
  ];
}

/** The last `shopt` or `setopt` line that sets an option. zsh ignores case and underscores in option names. */
export function optionOf({ login, plain }: ShellSetup, name: string): (SourceLocation & { on: boolean }) | undefined {
  const normal = (text: string): string => text.toLowerCase().replaceAll('_', '');
  return [...login.steps, ...plain.steps]
    .flatMap((step) => {
      const [program = '', ...args] = step.argv;
      if (!/^(?:shopt|setopt|unsetopt)$/.test(program)) return [];
      const given = args.map(normal).findLast((arg) => arg === name || arg === `no${name}`);
      const switchesOn = program === 'shopt' ? args.includes('-s') : program === 'setopt';
      return given ? { ...step, on: switchesOn === (given === name) } : [];
    })
    .at(-1);
}
