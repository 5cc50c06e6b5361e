// Windows PowerShell 5.1 and PowerShell 7 load the same file, and one operator that 5.1 lacks keeps it from loading any of it.

import { lex } from '../syntax/lexer.ts';
import { SLOT } from '../syntax/shortcut.ts';
import { holdsOnlyCommands, isPlainChain, powershellSyntax } from './syntax.ts';

const CONDITIONS: Record<string, string> = { '&&': '$?', '||': '-not $?' };
/** An escaped character, or a string with no code in it. */
const PLAIN_TEXT = /`.|'[^']*'|"(?:`.|(?!\$\()[^"`])*"/g;
/** In order: chains, `??`, `?.` and `?[`, the ternary operator, and `&` after a command. */
const NEW_OPERATOR = /&&|\|\||\?\?|\}\?[.[]|[^|\s]\s*(?<!\$)\?\s.*:|[^\s|;({=>][ \t]*&/;

/** Each side of `&&` as a step of its own. With `;` or `||` that would change the meaning, so such a step stays whole. */
export function chained(step: string): string[] {
  const { tokens } = lex(step.replace(SLOT, '0_0'), powershellSyntax);
  if (!isPlainChain(tokens)) return [step];
  const cuts = tokens.filter(({ kind, raw }) => kind === 'operator' && raw === '&&');
  return [0, ...cuts.map(({ end }) => end)].map((start, index) => step.slice(start, cuts[index]?.start).trim());
}

/** A line of commands with `if` statements in place of `&&` and `||`. An `if` that is skipped leaves `$?` as it was. */
export function withoutChains(line: string): string {
  const { tokens } = lex(line, powershellSyntax);
  const operators = tokens.filter(({ kind, raw }) => kind === 'operator' && raw !== '|');
  const isList = operators.every(({ raw }) => raw === ';' || raw in CONDITIONS);
  if (!isList || !operators.some(({ raw }) => raw in CONDITIONS) || !holdsOnlyCommands(tokens)) return line;
  return [undefined, ...operators]
    .map((operator, index) => {
      const pipeline = line.slice(operator?.end, operators[index]?.start).trim();
      const condition = operator && CONDITIONS[operator.raw];
      return condition ? `if (${condition}) { ${pipeline} }` : pipeline;
    })
    .join('\n');
}

/** It may also be true of code that 5.1 can parse, which then still runs there. */
export function needsVersion7(code: string): boolean {
  return NEW_OPERATOR.test(code.replace(PLAIN_TEXT, '_'));
}
