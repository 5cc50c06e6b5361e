import {
  type Conditions,
  type Dialect,
  filledSteps,
  indent,
  needsGrouping,
  pathWord,
  usageLine,
  wrongFolderLine,
} from '../dialect.ts';
import { commandsOf } from '../syntax/commands.ts';
import { type Invocation, invocationsOf } from '../syntax/invocations.ts';
import { lex } from '../syntax/lexer.ts';
import { isAlias, type Shortcut, slotCount } from '../syntax/shortcut.ts';
import { fishSyntax } from './syntax.ts';

// fish has no variable that names the system, and `uname` would start a process.
const OS_TESTS = {
  linux: 'test -d /proc/sys/kernel',
  macos: 'test -d /System/Library/CoreServices',
  windows: 'set -q WINDIR',
};

function quote(text: string): string {
  return /^[\w@+=:,./-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, '\\$&')}'`;
}

const path = (file: string): string => pathWord(file, quote);

function define(shortcut: Shortcut): string {
  const { name, steps, body } = shortcut;
  if (!isAlias(shortcut)) return `function ${name}\n${body ?? indent(stepsBody(shortcut), '    ')}\nend`;
  const step = steps[0]!;
  const namesakes = invocationsOf(step, fishSyntax).filter((call) => call.name?.value === name);
  const code = withoutRecursion(step, namesakes);
  const { tokens } = lex(step, fishSyntax);
  // Arguments can follow only a word, and not the `end` of a block.
  if (tokens.at(-1)?.kind !== 'word' || /;\s*end$/.test(step)) return `function ${name}\n    ${code}\nend`;
  // The arguments go to the last command. A function named like its program has that program's completion already.
  const wrapped = commandsOf(tokens, fishSyntax)
    .at(-1)
    ?.words.map(({ raw }) => raw)
    .join(' ');
  const wraps = wrapped && namesakes.length === 0 ? ` --wraps ${quote(wrapped)}` : '';
  return `function ${name}${wraps}\n    ${code} $argv\nend`;
}

/** A function that calls its own name would never end. Behind a wrapper other than `time` the name means the program. */
function withoutRecursion(step: string, namesakes: Invocation[]): string {
  return namesakes
    .flatMap(({ name, wrapper }) =>
      name && (!wrapper || (wrapper.program === 'time' && !wrapper.wrapper)) ? [name] : [],
    )
    .sort((one, other) => other.start - one.start)
    .reduce(
      (code, { start, value }) =>
        `${code.slice(0, start)}${value === 'cd' ? 'builtin' : 'command'} ${code.slice(start)}`,
      step,
    );
}

function stepsBody(shortcut: Shortcut): string {
  const slots = slotCount(shortcut);
  const check = `if test (count $argv) ${shortcut.takesRest ? '-lt' : '-ne'} ${slots}\n    echo '${usageLine(shortcut)}' >&2\n    return 2\nend`;
  const steps = filledSteps(
    shortcut,
    (number) => `"$argv[${number}]"`,
    slots === 0 ? '$argv' : `$argv[${slots + 1}..]`,
  );
  const chain = steps
    .map((step) => (steps.length > 1 && needsGrouping(step, fishSyntax) ? `begin; ${step}; end` : step))
    .join('\nand ');
  return [...folderCheck(shortcut), ...(slots > 0 || !shortcut.takesRest ? [check] : []), chain].join('\n');
}

function folderCheck(shortcut: Shortcut): string[] {
  if (!shortcut.folder) return [];
  const isThere = `contains -- (pwd -P) (builtin realpath ${path(shortcut.folder)} 2>/dev/null)`;
  return [`if not ${isThere}\n    echo ${quote(wrongFolderLine(shortcut))} >&2\n    return 2\nend`];
}

function guard(code: string, { command, dir, host, os }: Conditions): string {
  const tests = [
    command && `type -q ${quote(command)}`,
    dir && `test -d ${path(dir)}`,
    host && `string match -q -- ${quote(`${host}.*`)} "$hostname."`,
    os && OS_TESTS[os],
  ].filter(Boolean);
  return tests.length === 0 ? code : `if ${tests.join('; and ')}\n${indent(code, '    ')}\nend`;
}

export const fishDialect: Dialect = {
  extension: 'fish',
  quote,
  path,
  define,
  withoutCompletion: (code) => code.replace(/^( *function \S+) --wraps .*$/m, '$1'),
  preamble: () => [],
  guard,
  loader: (file) => `if test -f ${path(file)}; source ${path(file)}; end`,
  source: (file) => `source ${path(file)}`,
};
