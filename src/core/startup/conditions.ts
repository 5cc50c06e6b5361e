import fs from 'node:fs';
import path from 'node:path';
import type { Mode } from '../../shells/shell.ts';
import type { Word } from '../../shells/syntax/tokens.ts';
import { linkTarget, nativePath, statOf } from '../../system/paths.ts';
import { isExecutable } from '../../system/programs.ts';
import { expandPattern, expandText, isKnown, type Scope, UNKNOWN } from './expand.ts';
import { matchesPattern } from './glob.ts';

/** The result of a condition. It is undefined if only running the code could decide it. */
export type MaybeBoolean = boolean | undefined;

export function and(a: MaybeBoolean, b: MaybeBoolean): MaybeBoolean {
  return a === false || b === false ? false : a && b;
}

export function not(a: MaybeBoolean): MaybeBoolean {
  return a === undefined ? undefined : !a;
}

export function or(a: MaybeBoolean, b: MaybeBoolean): MaybeBoolean {
  return not(and(not(a), not(b)));
}

const FILE_TESTS: Record<string, (file: string) => boolean> = {
  '-e': (file) => fs.existsSync(file),
  '-r': (file) => fs.existsSync(file),
  '-f': (file) => statOf(file)?.isFile() === true,
  '-d': (file) => statOf(file)?.isDirectory() === true,
  '-s': (file) => (statOf(file)?.size ?? 0) > 0,
  '-x': (file) => isExecutable(file) || statOf(file)?.isDirectory() === true,
  '-L': (file) => linkTarget(file) !== undefined,
  '-h': (file) => linkTarget(file) !== undefined,
};

/** Whether a command would succeed, for the tests that start-up files commonly make. */
export function outcome(words: Word[], scope: Scope, mode: Mode): MaybeBoolean {
  const text = words.map((word) => word.value).join(' ');
  if (/^(?:true|:)(?: |$)/.test(text)) return true;
  if (text === 'false') return false;
  if (/^(?:status (?:-i|-?-?is-interactive)|tty -s|isatty)/.test(text)) return mode.interactive;
  if (/^(?:status (?:-l|-?-?is-login)|shopt -q login_shell)/.test(text)) return mode.login;
  if (/^shopt -oq posix/.test(text)) return false;
  const program = words[0]?.raw;
  if (program !== 'test' && program !== '[' && program !== '[[') return undefined;
  const operands = program === 'test' ? words.slice(1) : words.slice(1, -1);
  if (operands.some((word) => word.value === '(')) return undefined;
  const all = (group: Word[]): MaybeBoolean =>
    split(group, ['&&', '-a'])
      .map((term) => test(term, scope, mode))
      .reduce(and);
  return split(operands, program === '[[' ? ['||'] : ['-o'])
    .map(all)
    .reduce(or);
}

function split(words: Word[], separators: string[]): Word[][] {
  const groups: Word[][] = [[]];
  for (const word of words) {
    if (separators.includes(word.raw)) groups.push([]);
    else groups.at(-1)!.push(word);
  }
  return groups;
}

function test(words: Word[], scope: Scope, mode: Mode): MaybeBoolean {
  if (words[0]?.raw === '!') return not(test(words.slice(1), scope, mode));
  const [first = '', second = ''] = words.map((word) => expandText(word, scope));
  if (words.length === 1) return isFilled(first);
  if (words.length === 2) return unary(first, second, mode);
  if (words.length !== 3 || !/^(?:==?|!=|=~)$/.test(second)) return undefined;
  const pattern = expandPattern(words[2]!, scope);
  if (!isKnown(first + pattern)) return undefined;
  if (second === '=~') return /^\w+$/.test(pattern) ? first.includes(pattern) : undefined;
  return second === '!=' ? not(matchesPattern(first, pattern)) : matchesPattern(first, pattern);
}

function unary(operator: string, operand: string, mode: Mode): MaybeBoolean {
  if (operator === '-n') return isFilled(operand);
  if (operator === '-z') return not(isFilled(operand));
  if (operator === '-t') return mode.interactive;
  if (operator === '-o') return { interactive: mode.interactive, login: mode.login }[operand];
  return isKnown(operand) && path.isAbsolute(operand) ? FILE_TESTS[operator]?.(nativePath(operand)) : undefined;
}

function isFilled(text: string): MaybeBoolean {
  return text.replaceAll(UNKNOWN, '') !== '' || (text === '' ? false : undefined);
}
