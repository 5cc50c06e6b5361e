import { realTarget } from '../files/paths.ts';
import { lineNumbers, peekText } from '../files/text.ts';
import { nameSet } from '../syntax/name-set.ts';
import { parseScript } from '../syntax/script.ts';
import type { Setup } from './setup.ts';
import type { Step } from './trace.ts';

const STOPS = nameSet('return exit exec');

/**
 * The first line of `file` above which new lines must go, since a `return` or an `exec` there may keep what follows from
 * running. A comment that leads the statement stays with it.
 */
export function firstStop({ login, plain, shell }: Setup, file: string, onlySure = false): number | undefined {
  const real = realTarget(file);
  const stops = [...plain.steps, ...login.steps].filter(
    (step) => isStop(step) && (!onlySure || step.certainty === 'always') && realTarget(step.file) === real,
  );
  if (stops.length === 0) return undefined;
  const text = peekText(file) ?? '';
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

/** `exec` with nothing but redirections goes on. */
function isStop({ argv: [program = '', ...args] }: Step): boolean {
  return STOPS.has(program) && (program !== 'exec' || args.length > 0);
}
