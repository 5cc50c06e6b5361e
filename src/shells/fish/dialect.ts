import { lex } from '../../syntax/lexer.ts';
import { isAlias, type Shortcut, slotCount } from '../../syntax/shortcut.ts';
import { type Conditions, type Dialect, filledSteps, indent, needsGrouping, pathWord, usageLine } from '../dialect.ts';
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
  // A function that calls its own name would never end.
  if (`${step} `.startsWith(`${name} `))
    return `function ${name}\n    ${name === 'cd' ? 'builtin' : 'command'} ${step} $argv\nend`;
  // Arguments can follow only a word, and not the `end` of a block.
  const last = lex(step, fishSyntax).tokens.at(-1);
  if (last?.kind !== 'word' || /;\s*end$/.test(step)) return `function ${name}\n    ${step}\nend`;
  return `function ${name} --wraps ${quote(step)}\n    ${step} $argv\nend`;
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
  return slots > 0 || !shortcut.takesRest ? `${check}\n${chain}` : chain;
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
  preamble: () => [],
  guard,
  loader: (file) => `if test -f ${path(file)}; source ${path(file)}; end`,
  source: (file) => `source ${path(file)}`,
};
