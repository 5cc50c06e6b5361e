import type { ShellAdvice } from '../advice.ts';
import { indent } from '../dialect.ts';

export const nushellAdvice: ShellAdvice = {
  andThen: '; ',
  // The builtin of this name watches files.
  repeat: { program: 'watch', around: (query) => `^watch '${query}'` },
  exportVariable: (name, value) => `$env.${name} = ${/^['"$([]/.test(value) ? value : `"${value}"`}`,
  // In a list a bare path is text, and not a program to run. `$HOME` does not exist.
  addToPath: (folder, end) =>
    `$env.PATH = ($env.PATH | ${end === 'front' ? 'prepend' : 'append'} ([${folder.replace('"$HOME"', '~')}] | path expand --no-symlink) | uniq)`,
  defineFunction: (name, lines) => `def --env ${name} [] {\n${indent(lines.join('\n'), '    ')}\n}`,
  // Python's venv writes no script for Nushell.
  enterVenv: "$env.PATH = ($env.PATH | prepend ('.venv/bin' | path expand))",
  historySearchKey: 'Ctrl-R',
  clearKey: 'Ctrl-L',
};
