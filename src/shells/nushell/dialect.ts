import { type Dialect, indent, usageLine, wrongFolderLine } from '../dialect.ts';
import { commandsOf } from '../syntax/commands.ts';
import { lex } from '../syntax/lexer.ts';
import { isAlias, type Shortcut, SLOT, slotCount, type Template } from '../syntax/shortcut.ts';
import type { Token } from '../syntax/tokens.ts';
import { WELL_KNOWN_PROGRAMS } from '../syntax/well-known.ts';
import { BUILTINS, nushellSyntax } from './syntax.ts';

/** A slot while its step is lexed, since its braces would be read as a block. */
const MARKED_SLOT = /\0(\d)/g;

/** Never bare: a bare word may be read as a number, a date or a command. */
function quote(text: string): string {
  return text.includes("'") ? `"${text.replace(/["\\]/g, '\\$&')}"` : `'${text}'`;
}

function path(file: string): string {
  if (/^[~/][\w./-]*$/.test(file)) return file;
  return file.startsWith('~') ? `(${quote(file)} | path expand --no-symlink)` : quote(file);
}

/** With `--env` a `cd` lasts, and with `--wrapped` flags are passed on and `1.10` stays text. */
function define(shortcut: Shortcut): string {
  const { name, steps, body } = shortcut;
  if (fitsAlias(shortcut)) return `alias ${name} = ${steps[0]}`;
  return `def --env --wrapped ${name} [...rest] {\n${body ?? indent(stepsBody(shortcut), '    ')}\n}`;
}

/** An alias holds one command. What follows a `;` would run as the file loads. */
function fitsAlias(template: Template): boolean {
  if (!isAlias(template)) return false;
  const { tokens } = lex(template.steps[0]!, nushellSyntax);
  return tokens.every(({ kind }) => kind === 'word') && !/^(?:[$([]|\w+=)/.test(tokens[0]?.raw ?? '');
}

/**
 * The arguments of a builtin or of the user's own command are parsed with the `def`, and a spread that it does not expect
 * loses the whole file. So only what is surely a program is handed more.
 */
function passesRest(template: Template): boolean {
  if (fitsAlias(template)) return true;
  const { tokens } = lex(template.steps.at(-1)?.replace(SLOT, '\0') ?? '', nushellSyntax);
  const program = commandsOf(tokens, nushellSyntax).at(-1)?.words[0]?.raw ?? '';
  const isProgram = /^[./~^]/.test(program) || (WELL_KNOWN_PROGRAMS.has(program) && !BUILTINS.has(program));
  return tokens.at(-1)?.kind === 'word' && isProgram;
}

/** A failure ends the `def`, so no step needs a test. */
function stepsBody(shortcut: Shortcut): string {
  const slots = slotCount(shortcut);
  const takesRest = shortcut.takesRest && passesRest(shortcut);
  const usage = quote(usageLine({ ...shortcut, takesRest }));
  const check = `if ($rest | length) ${takesRest ? '<' : '!='} ${slots} { error make --unspanned {msg: ${usage}} }`;
  const rest = slots === 0 ? ' ...$rest' : ` ...($rest | skip ${slots})`;
  const lines = shortcut.steps.flatMap((step) => linesOf(slots > 0 ? step.replace(SLOT, '\0$1') : step, shortcut.name));
  const code = [...lines.slice(0, -1).map(shown), `${lines.at(-1)}${takesRest ? rest : ''}`].join('\n');
  return [...folderCheck(shortcut), ...(slots > 0 || !takesRest ? [check] : []), code].join('\n');
}

function folderCheck(shortcut: Shortcut): string[] {
  if (!shortcut.folder) return [];
  const refusal = `error make --unspanned {msg: ${quote(wrongFolderLine(shortcut))}}`;
  return [`if ($env.PWD | path expand) != (${quote(shortcut.folder)} | path expand) { ${refusal} }`];
}

/** The prompt shows what each line yields, but a `def` drops all except the last. A program prints for itself. */
function shown(line: string): string {
  const commands = commandsOf(lex(line, nushellSyntax).tokens, nushellSyntax);
  const yields = !line.includes(';') && BUILTINS.has(commands.at(-1)?.words[0]?.raw ?? '');
  return yields && !/^(?:cd|cp|mv|rm|mkdir|touch|print|clear|sleep) [^|]*$/.test(`${line} `)
    ? `${line} | if $in != null { print $in }`
    : line;
}

/** The step with its slots filled in, as one line for each side of a `&&`, which Nushell lacks. */
function linesOf(step: string, name: string): string[] {
  const { tokens } = lex(step, nushellSyntax);
  const programs = new Set<Token | undefined>(commandsOf(tokens, nushellSyntax).map(({ words }) => words[0]));
  const pieces = tokens.map((token, index) => {
    const gap = step.slice(tokens[index - 1]?.end ?? 0, token.start);
    if (token.raw === '&&') return '\n';
    // A `def` that calls its own name would never end.
    if (programs.has(token) && token.raw === name) return `${gap}${BUILTINS.has(name) ? '%' : '^'}${name}`;
    return gap + (programs.has(token) && token.raw.includes('\0') ? '^' : '') + filled(token);
  });
  return pieces
    .join('')
    .split('\n')
    .map((line) => line.trim());
}

function filled(token: Token): string {
  if (token.kind !== 'word' || !token.raw.includes('\0')) return token.raw;
  const argument = (_: string, number: string): string => `$rest.${Number(number) - 1}`;
  if (/^\0\d$/.test(token.raw)) return token.raw.replace(MARKED_SLOT, argument);
  const text = token.value
    .replace(/["\\(]/g, '\\$&')
    .replace(MARKED_SLOT, (...match) => `(${argument(match[0], match[1])})`);
  return token.raw.startsWith('~/') ? `($"${text}" | path expand --no-symlink)` : `$"${text}"`;
}

/** There is no `guard`: names are defined as a file is parsed, before any test can run. */
export const nushellDialect: Dialect = {
  extension: 'nu',
  quote,
  path,
  define,
  passesRest,
  preamble: () => [],
  loader: (file) => `source (if (${quote(file)} | path expand | path exists) { ${quote(file)} } else { null })`,
  source: (file) => `source ${path(file)}`,
};
