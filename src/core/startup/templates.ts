import type { Shell } from '../../shells/shell.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { parseScript, type Statement } from '../../shells/syntax/script.ts';
import type { Template } from '../../shells/syntax/shortcut.ts';
import type { Definition } from './trace.ts';

const ARGUMENT = /"?\$(?:([1-9])|\{([1-9])(?::\?[^}]{0,80})?\}|argv\[([1-9])\])"?/g;
const REST = / "?(?:\$[@*]|\$\{@(?::\d)?\}|\$argv(?:\[\d\.\.(?:-1)?\])?|@args)"?$/;
const BOOKKEEPING = /^(?:\[\[?|test|return|local|exit)(?: |$)/;

/** What an alias or a plain function runs, as steps with slots. Undefined for a function with logic of its own. */
export function templateOf({ kind, code }: Pick<Definition, 'kind' | 'code'>, shell: Shell): Template | undefined {
  if (kind !== 'function')
    return { steps: [code.trim()], takesRest: true, ...(/\{\d\}/.test(code) && { literal: true }) };
  const definition = parseScript(code, shell).find(({ type }) => type === 'function');
  if (definition?.type !== 'function') return undefined;
  const body = definition.body.flatMap((statement) => (statement.type === 'group' ? statement.body : [statement]));
  const lines = chainText(body, code).filter((line) => !BOOKKEEPING.test(line) && !/\busage\b/i.test(line));
  if (lines.length === 0 || lines.some((line) => line.includes('\n') || /^(?:if|for|while|case|switch) /.test(line)))
    return undefined;
  const takesRest = REST.test(lines.at(-1)!);
  const steps = lines.map((line) =>
    line
      .replace(REST, '')
      .replace(ARGUMENT, (_, a, b, c) => `{${a ?? b ?? c}}`)
      .replace(/ -- (?=\{)/, ' '),
  );
  return steps.some((step) => lex(step, shell).unclosed) ? undefined : { steps, takesRest };
}

/** The source text of each statement. A pipeline counts as one statement. */
function chainText(statements: Statement[], code: string): string[] {
  const lines: string[] = [];
  let start: number | undefined;
  for (const statement of statements) {
    start ??= statement.start;
    if (statement.after === '|') continue;
    lines.push(code.slice(start, statement.end));
    start = undefined;
  }
  return lines;
}
