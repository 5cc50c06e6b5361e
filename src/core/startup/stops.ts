import { SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { parseScript } from '../../shells/syntax/script.ts';
import { realTarget } from '../../system/paths.ts';
import { lineNumbers, tryReadText } from '../../system/text.ts';
import type { ShellSetup } from './setup.ts';
import type { SourceLocation, StartupCommand } from './trace.ts';

const STOPS = nameSet('return exit exec');
/** Wrappers, assignments and flags that still leave a shell interactive, as in `exec env A=1 zsh -l`. */
const AROUND_A_SHELL = /^(?:exec|(?:.*\/)?env|command|\w+=.*|-[il]+|--login)$/;

/**
 * The line of the first statement in `file` that contains a `return`, `exit` or `exec`, or of the comment above it.
 * New code must go above this line, or it may never run.
 */
export function firstStop({ login, plain, shell }: ShellSetup, file: string, onlySure = false): number | undefined {
  const real = realTarget(file);
  const stops = [...plain.steps, ...login.steps].filter(
    (step) => isStop(step) && (!onlySure || step.certainty === 'always') && realTarget(step.file) === real,
  );
  if (stops.length === 0) return undefined;
  const text = tryReadText(file) ?? '';
  const lineAt = lineNumbers(text);
  const statements = parseScript(text, shell);
  let at = statements.findIndex(
    ({ type, start, end }) =>
      type !== 'function' && stops.some(({ line }) => line >= lineAt(start) && line <= lineAt(end)),
  );
  if (at < 0) return undefined;
  while (
    at > 0 &&
    (statements[at - 1]!.after !== '' || lineAt(statements[at - 1]!.end) === lineAt(statements[at]!.start))
  )
    at--;
  const lines = text.split('\n');
  let line = lineAt(statements[at]!.start);
  while (/^#(?!!| <<< )/.test(lines[line - 2] ?? '')) line--;
  return line;
}

/** The line at which the start-up starts an interactive shell of another kind, with or without `exec`. */
export function handover({ login, plain, shell }: ShellSetup): (SourceLocation & { shell: Shell }) | undefined {
  return [...plain.steps, ...login.steps].flatMap(({ command, file, line, certainty, redirected }) => {
    // Use the unexpanded word, which also shows the shell's name in `exec "$(command -v zsh)"`.
    const words = command.words.map(({ raw }) => raw).filter((word) => !AROUND_A_SHELL.test(word));
    const name = words.length === 1 ? /(?:^|[/ "])([a-z]+)[)`"]*$/.exec(words[0]!)?.[1] : undefined;
    const other = SHELLS.find(({ syntaxCheck: [program] }) => program === name);
    return other && other !== shell && !redirected ? { file, line, certainty, shell: other } : [];
  })[0];
}

/** Whether a command ends the file. `exec` with only redirections does not. */
function isStop({ argv: [program = '', ...args] }: StartupCommand): boolean {
  return STOPS.has(program) && (program !== 'exec' || args.length > 0);
}
