import path from 'node:path';
import type { Shell } from '../../shells/shell.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import type { Part, Word } from '../../shells/syntax/tokens.ts';
import { homePath, listNames, statOf } from '../../system/paths.ts';
import { expandBraces, expandGlob, hasWildcard, markUnquotedGlobs, unmarkGlobs } from './glob.ts';

/** The placeholder in expanded text for a value that is known only at run time. */
export const UNKNOWN = '\0';

export interface Scope {
  shell: Shell;
  /** The folder after the latest `cd`. Relative globs are matched in it. */
  folder?: string;
  /** A variable's items, or undefined where no start-up file has set it. `optional` marks `${NAME:-default}`. */
  lookup(name: string, optional: boolean): string[] | undefined;
}

const MAX_VALUE_LENGTH = 1 << 16;
/** `$HOME`, `$env:Path`, `${path[@]}` or `${EDITOR:-vi}`. It captures a plain name, or a braced one, its operator and its fallback. */
const VARIABLE = /^\$(?:(?:env:)?([\w@-]+)|\{(\w+)(?:\[[@*0]\])?(?:(:?[-=+?])(.{0,500}))?\})$/s;

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

/** Expands a word as in an assignment or a test: to one string, without globbing. */
export function expandText(word: Word, scope: Scope): string {
  return unmarkGlobs(expandPattern(word, scope));
}

/** Expands a word to one string, with its unquoted wildcards marked for `matchesPattern`. */
export function expandPattern(word: Word, scope: Scope): string {
  const text = word.parts.map((part, index) => partFields(part, index, scope).join(' ')).join('');
  return text.length > MAX_VALUE_LENGTH ? UNKNOWN : text;
}

/** The arguments that the word becomes. A glob without a match yields none. */
export function expandFields(word: Word, scope: Scope): string[] {
  const parts = word.parts.filter((part) => !isGlobQualifier(part));
  const fields = parts.length === 1 ? partFields(parts[0]!, 0, scope) : [expandPattern({ ...word, parts }, scope)];
  // With zsh's (N) qualifier, even a path without wildcards expands to nothing if it does not exist.
  const optional = word.parts.some((part) => isGlobQualifier(part) && part.value.includes('N'));
  return fields
    .filter((field) => !optional || hasWildcard(field) || !isKnown(field) || statOf(unmarkGlobs(field)))
    .flatMap(expandBraces)
    .flatMap((field) => (hasWildcard(field) && isKnown(field) ? matches(field, scope) : unmarkGlobs(field)));
}

function matches(pattern: string, { folder }: Scope): string[] {
  if (path.isAbsolute(pattern)) return expandGlob(pattern);
  if (folder === undefined) return [unmarkGlobs(pattern)];
  return isKnown(folder)
    ? expandGlob(path.join(folder, pattern)).map((file) => path.relative(folder, file))
    : [UNKNOWN];
}

export function isGlob(word: Word): boolean {
  return word.parts.some((part) => part.kind === 'text' && !part.quoted && /[*?]/.test(part.value));
}

function isGlobQualifier({ kind, quoted, value }: Part): boolean {
  return kind === 'text' && !quoted && /^\([^|]*\)$/.test(value);
}

function partFields(part: Part, index: number, scope: Scope): string[] {
  if (part.kind === 'variable') return variableFields(part.value, scope);
  if (part.kind === 'substitution') return substitutionFields(part, scope);
  if (part.kind === 'array') return [UNKNOWN];
  if (part.quoted) return [part.value];
  const tilde = index === 0 ? /(?<=^|[=:])~(?=[/:]|$)/g : /(?<=:)~(?=[/:]|$)/g;
  return [markUnquotedGlobs(part.value).replace(tilde, () => homePath())];
}

function variableFields(source: string, scope: Scope): string[] {
  const [, plain, braced, operator, fallback] = VARIABLE.exec(source) ?? [];
  const name = plain ?? braced;
  if (!name)
    return /^\$\{0(?::[aA])?:h\}$/.test(source)
      ? variableFields('$0', scope).map((file) => path.dirname(file))
      : [UNKNOWN];
  const value = scope.lookup(name, fallback !== undefined && !operator?.endsWith('?'));
  if (operator === undefined || operator.endsWith('?')) return value ?? [UNKNOWN];
  // `${NAME-}` only avoids an error under `set -u`. The variable may still come from the environment.
  if (!value && fallback === '') return [UNKNOWN];
  const isSet = (value ?? []).join('') !== '';
  if (isSet !== operator.endsWith('+')) return isSet ? value! : [''];
  const [word] = lex(fallback!, scope.shell).tokens;
  return [word?.kind === 'word' ? expandText(word, scope) : ''];
}

/** Expands the command substitutions that commonly name files to source: Join-Path, dirname, ls and find. */
function substitutionFields({ tokens = [] }: Part, scope: Scope): string[] {
  const end = tokens.findIndex((token) => token.kind !== 'word');
  const rest = end < 0 ? [] : tokens.slice(end).map((token) => token.raw);
  const [program, ...args] = ((end < 0 ? tokens : tokens.slice(0, end)) as Word[]).flatMap((word) =>
    expandFields(word, scope),
  );
  const operands = args.filter((arg) => !arg.startsWith('-'));
  const [first] = operands;
  if (!first || !args.every(isKnown) || !rest.every((raw) => /^(?:\||sort|-\w+|2>|\/dev\/null)$/.test(raw)))
    return [UNKNOWN];
  if (program?.toLowerCase() === 'join-path') return [path.join(...operands)];
  if (program === 'dirname') return [path.dirname(first)];
  if (program === 'ls')
    return operands.length === 1 && listNames(first).length > 0
      ? listNames(first).filter((name) => !name.startsWith('.'))
      : operands;
  if (program !== 'find' || args.some((arg) => /^(?:!|-not|-o|-exec|-regex|-path)$/.test(arg))) return [UNKNOWN];
  return expandGlob(
    `${first}/${markUnquotedGlobs(args.includes('-name') ? (args[args.indexOf('-name') + 1] ?? '*') : '*')}`,
  );
}
