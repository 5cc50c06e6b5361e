import { isKnown, UNKNOWN } from '../../core/startup/expand.ts';
import { runsGeneratedCode } from '../../core/startup/may-load.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import type { Trace } from '../../core/startup/trace.ts';
import { distinctBy } from '../../system/collections.ts';
import { splitPathList } from '../../system/paths.ts';

/** A line that runs code which static analysis cannot see. */
export interface Gap {
  file: string;
  line: number;
  /** Its index in the trace's steps. */
  step: number;
  /** A tool's own set-up code adds commands and folders, and leaves the shell's settings alone. */
  mayChange: 'commands' | 'anything';
}

/** These print colours, a prompt, hooks or completions, and change nothing that doctor checks. */
const HARMLESS =
  /\b(?:coach|_coach(?:tab)?_complete|lesspipe|dircolors|ssh-agent|keychain|starship|oh-my-posh|zoxide|fzf|atuin|direnv|thefuck|completions?)\b/;
const TOOL_SET_UP = /\b(?:shellenv|init|activate|env|hook|path_helper)\b/;
const HOOKS_FILE = /[/\\]coach[/\\-]hooks\.\w+$/;

export function gapsIn({ steps, unresolved, files }: Trace): Gap[] {
  const lost = new Set(unresolved.map(({ step }) => step));
  const loaders = new Set(files.map(({ from }) => `${from?.file}:${from?.line}`));
  return steps.flatMap((found, step): Gap[] => {
    const { file, line, argv } = found;
    if (HOOKS_FILE.test(file)) return [];
    if (lost.has(step)) return [{ file, line, step, mayChange: 'anything' }];
    if (!runsGeneratedCode(found) || loaders.has(`${file}:${line}`)) return [];
    // A bare `source` reads the pipe from the step before it.
    const text = steps
      .slice(argv.length === 1 ? Math.max(0, step - 1) : step, step + 1)
      .flatMap(({ command }) => command.words.map(({ raw }) => raw))
      .join(' ');
    return HARMLESS.test(text)
      ? []
      : [{ file, line, step, mayChange: TOOL_SET_UP.test(text) ? 'commands' : 'anything' }];
  });
}

/** The lines that could not be followed, each once. */
export function unreadLines({ login, plain }: ShellSetup): { file: string; line: number }[] {
  const gaps = [...gapsIn(login), ...gapsIn(plain)];
  return distinctBy(gaps, ({ file, line }) => `${file}:${line}`).map(({ file, line }) => ({ file, line }));
}

/** Whether the text alone tells which commands the shell ends up with. */
export function knowsCommands({ login, plain }: ShellSetup): boolean {
  return [login, plain].every(
    (trace) =>
      gapsIn(trace).length === 0 &&
      trace.assignments.every(({ name, values, append }) => {
        if (name.toUpperCase() !== 'PATH') return true;
        // One unknown entry is the old PATH.
        const unknown = values.flatMap(splitPathList).filter((entry) => !isKnown(entry));
        return unknown.length === 0 || (!append && unknown.join() === UNKNOWN);
      }),
  );
}
