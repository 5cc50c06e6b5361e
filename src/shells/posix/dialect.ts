import {
  COMPLETION_HEADER,
  type Conditions,
  type Dialect,
  filledSteps,
  indent,
  needsGrouping,
  pathWord,
  usageLine,
  withoutCommentLines,
  wrongFolderLine,
} from '../dialect.ts';
import { invocationsOf } from '../syntax/invocations.ts';
import { isAlias, type Shortcut, slotCount } from '../syntax/shortcut.ts';
import { posixSyntax } from './syntax.ts';

const OSTYPES = { linux: 'linux*', macos: 'darwin*', windows: 'msys* || $OSTYPE == cygwin*' };

function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

// zsh expands a word that starts with `=`.
function quote(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : singleQuoted(text);
}

const path = (file: string): string => pathWord(file, quote);

function define(shortcut: Shortcut): string {
  const { name, steps, body } = shortcut;
  if (isAlias(shortcut)) return `alias ${name.startsWith('+') ? '-- ' : ''}${name}=${singleQuoted(steps[0]!)}`;
  return `${name}() {\n${body ?? indent(stepsBody(shortcut))}\n}`;
}

function preamble(shortcut: Shortcut): string[] {
  // ShellCheck takes the `$1` of an awk program inside an alias for the shell's.
  if (isAlias(shortcut)) return /\$[^A-Z({]/.test(shortcut.steps[0]!) ? ['# shellcheck disable=SC2142,SC2154'] : [];
  // A failed `cd` as the last step is the function's own status, which ShellCheck does not see.
  const endsInCd = /^(?:cd|pushd|popd)\b/.test(shortcut.steps.at(-1) ?? '');
  // If the name were an alias, `name() {` would abort the file or redefine the alias's target.
  return [`unalias ${shortcut.name} 2>/dev/null || true`, ...(endsInCd ? ['# shellcheck disable=SC2164'] : [])];
}

function stepsBody(shortcut: Shortcut): string {
  const slots = slotCount(shortcut);
  const check = `if [ "$#" ${shortcut.takesRest ? '-lt' : '-ne'} ${slots} ]; then echo '${usageLine(shortcut)}' >&2; return 2; fi`;
  // zsh would read the `:l` of "$1:latest" as a modifier, hence the braces.
  const steps = filledSteps(shortcut, (number) => `"\${${number}}"`, slots === 0 ? '"$@"' : `"\${@:${slots + 1}}"`);
  const chain = steps
    .map((step) => (steps.length > 1 && needsGrouping(step, posixSyntax) ? `{ ${step}; }` : step))
    .join(' &&\n  ');
  return [...folderCheck(shortcut), ...(slots > 0 || !shortcut.takesRest ? [check] : []), chain].join('\n');
}

function folderCheck(shortcut: Shortcut): string[] {
  if (!shortcut.folder) return [];
  const refusal = `printf '%s\\n' ${singleQuoted(wrongFolderLine(shortcut))} >&2; return 2`;
  return [`if [ ! . -ef ${path(shortcut.folder)} ]; then ${refusal}; fi`];
}

function guard(code: string, { command, dir, host, os }: Conditions): string {
  const tests = [
    command && `command -v ${quote(command)} >/dev/null 2>&1`,
    dir && `[ -d ${path(dir)} ]`,
    host && `[[ \${HOSTNAME:-\${HOST-}}. == ${singleQuoted(`${host}.`)}* ]]`,
    os && `[[ $OSTYPE == ${OSTYPES[os]} ]]`,
  ].filter(Boolean);
  return tests.length === 0 ? code : `if ${tests.join(' && ')}; then\n${indent(code)}\nfi`;
}

export const posixDialect: Dialect = {
  extension: 'sh',
  quote,
  path,
  define,
  preamble,
  guard,
  loader: (file) => `if [ -f ${path(file)} ]; then . ${path(file)}; fi`,
  folderLoader: (folder, ending) =>
    `for file in ${path(folder)}/*${ending}; do\n  if [ -f "$file" ]; then . "$file"; fi\ndone`,
  source: (file) => `source ${path(file)}`,
};

/**
 * Code that keeps tab completion working behind aliases, in the shell that sets `versionVariable`.
 * `script` defines `_coachtab_complete`, by which a block's reader knows this part, and `_coachtab_register`.
 */
export function aliasCompletion(shortcuts: Shortcut[], versionVariable: string, script: string): string | undefined {
  const names = shortcuts
    .filter((shortcut) => isAlias(shortcut) && !runsNamesake(shortcut))
    .map(({ name }) => quote(name));
  if (names.length === 0) return undefined;
  // Through `eval`, so that a plain sh, which may read the same file, does not have to parse it.
  const code = `eval ${quote(withoutCommentLines(script).trimEnd())}\n_coachtab_register ${names.join(' ')}`;
  return `${COMPLETION_HEADER}\nif [ -n "\${${versionVariable}-}" ]; then\n${indent(code)}\nfi`;
}

/** An alias such as `apt='sudo apt'` has its program's completion already. */
function runsNamesake({ name, steps }: Shortcut): boolean {
  return invocationsOf(steps[0]!, posixSyntax).some(({ program }) => program === name);
}
