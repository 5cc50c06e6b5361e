import { SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { parseScript } from '../../shells/syntax/script.ts';
import { realTarget } from '../../system/paths.ts';
import { lineNumbers, tryReadText } from '../../system/text.ts';
import type { ShellSetup } from './setup.ts';
import type { SourceLocation, StartupCommand } from './trace.ts';

const STOPS = nameSet('return exit exec');
/** Words that may stand around a shell's name without giving it a command to run. */
const AROUND_A_SHELL = /^(?:exec|(?:.*\/)?env|command|\w+=.*|-[il]+|--login)$/;

/**
 * The first line of `file` above which new lines must go, since a `return` or an `exec` there may keep what follows from
 * running. A comment that leads the statement stays with it.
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
    // The last word as written also names the shell in `exec "$(command -v zsh)"`.
    const words = command.words.map(({ raw }) => raw).filter((word) => !AROUND_A_SHELL.test(word));
    const name = words.length === 1 ? /(?:^|[/ "])([a-z]+)[)`"]*$/.exec(words[0]!)?.[1] : undefined;
    const other = SHELLS.find(({ syntaxCheck: [program] }) => program === name);
    return other && other !== shell && !redirected ? { file, line, certainty, shell: other } : [];
  })[0];
}

/** `exec` with nothing but redirections goes on. */
function isStop({ argv: [program = '', ...args] }: StartupCommand): boolean {
  return STOPS.has(program) && (program !== 'exec' || args.length > 0);
}
