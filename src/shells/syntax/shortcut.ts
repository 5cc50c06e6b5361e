import { commandsOf } from './commands.ts';
import { stillOpen } from './completeness.ts';
import { lex } from './lexer.ts';
import { nameSet } from './name-set.ts';
import type { Syntax } from './syntax.ts';
import type { Token } from './tokens.ts';

/** Command lines with slots `{1}`..`{9}`, each one argument. With `takesRest`, further arguments go to the last step. */
export interface Template {
  steps: string[];
  takesRest: boolean;
  /** The steps have no slots: a `{1}` in them is text, as in `HEAD@{1}`. */
  literal?: boolean;
}

export interface Shortcut extends Template {
  name: string;
  /** Free-form code that runs in place of the steps. */
  body?: string;
  /** A routine of several steps refuses to run outside this folder. It may start with `~`. */
  folder?: string;
}

export const SLOT = /\{([1-9])\}/g;

const VALID_NAME = /^[A-Za-z_][\w-]{0,39}$/;
// These act on the function that they stand in, or need the line that was typed before.
const CONTEXT_BOUND = nameSet(
  'for case select function switch return exit logout local declare typeset shift fc r alias unalias [[',
);
/** Matched against a step up to its slot, which is written `{}`, and one character more. */
const SLOT_NAMES: [context: RegExp, name: string][] = [
  [/\{\}\.$/, 'NAME'],
  [/^git .* -a?m ?\{\}$/, 'MESSAGE'],
  [/^git (?:checkout|switch|merge|rebase|branch|(?:push|pull)(?: -\S+)* \w+)(?: -\w+)* \{\}$/, 'BRANCH'],
  [/^(?:kubectl|helm|oc) .*-n \{\}$/, 'NAMESPACE'],
  [/^(?:cd|mkdir|pushd)(?: -\w+)* \S*\{\}$/, 'FOLDER'],
  [/ (?:install|uninstall|-S) \{\}$/, 'PACKAGE'],
  [/^(?:ssh|ping) \S*\{\}$/, 'HOST'],
  [/^(?:git add|touch|n?vim?|nano|code|cat|chmod \S+|python3?|node|g?cc|g\+\+|\S+ .*-o) \{\}$/, 'FILE'],
];

export function isValidName(name: string): boolean {
  return VALID_NAME.test(name);
}

/** A name that the user chooses may also be `..` or `g+`. */
export function isAliasName(name: string): boolean {
  return /^[\p{L}\w.,+:@][\p{L}\w.,+:@-]{0,63}$/u.test(name);
}

export function hasControlCharacter(text: string): boolean {
  return /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffd]/.test(text);
}

export function slotCount({ steps, literal }: Template): number {
  if (literal) return 0;
  return Math.max(0, ...[...steps.join(' ').matchAll(SLOT)].map((match) => Number(match[1])));
}

/** What to call each argument, going by the words around its slot: `FILE MESSAGE` for `git add {1}`, `git commit -m {2}`. */
export function slotNames(steps: string[]): string[] {
  const text = steps.join('\n');
  const names = Array.from({ length: slotCount({ steps, takesRest: false }) }, (_, index) => {
    const at = text.indexOf(`{${index + 1}}`);
    const around = `${text.slice(text.lastIndexOf('\n', at) + 1, at)}{}${text.charAt(at + '{1}'.length)}`.trim();
    const longOption = /--([a-z][a-z-]*)[ =]\{\}$/.exec(around)?.[1]?.toUpperCase().replaceAll('-', '_');
    return SLOT_NAMES.find(([context]) => context.test(around))?.[1] ?? longOption ?? 'ARG';
  });
  return names.map((name, index) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name}${index + 1}`));
}

/**
 * Where an earlier step has a slot, one argument too many, as from a wildcard, would shift the rest into the wrong slots.
 * So such a shortcut takes no further arguments.
 */
export function withExactArguments<T extends Template>(template: T): T {
  const hasEarlierSlot = slotCount({ ...template, steps: template.steps.slice(0, -1) }) > 0;
  return hasEarlierSlot ? { ...template, takesRest: false } : template;
}

/** One step without slots fits an alias; anything more needs a function. */
export function isAlias(shortcut: Template & { body?: string }): boolean {
  return shortcut.body === undefined && shortcut.steps.length === 1 && slotCount(shortcut) === 0;
}

/** The steps on one line, as the user would read them. */
export function describe({ steps }: Template, andThen = ' && '): string {
  return steps.join(andThen);
}

/** Why a command line would not do the same from inside a shortcut, or undefined where it would. */
export function stepProblem(step: string, shell: Syntax): string | undefined {
  if (hasControlCharacter(step)) return 'spans lines or holds a control character';
  if (stillOpen(step, shell) || /[\\`]$/.test(step)) return 'is not a complete command';
  // PowerShell would read the braces of a slot as a script block.
  const { tokens } = lex(step.replace(SLOT, '\0'), shell);
  const commands = commandsOf(tokens, shell);
  if (commands.length === 0 || commands.at(-1)!.after !== '') return 'is not a complete command';
  if (shell.fitsShortcut?.(tokens) === false) return 'uses shell syntax that a shortcut cannot hold';
  for (const { keywords, words, redirects, after } of commands) {
    if (words.length === 0 || redirects.some((redirect) => !redirect.target)) return 'is not a complete command';
    if (keywords.length > 0 || CONTEXT_BOUND.has(words[0]!.raw) || !/^(?:|\||&&|\|\||;)$/.test(after))
      return 'uses shell syntax that a shortcut cannot hold';
    if (words[0]!.raw.includes('\0') && !words[0]!.raw.startsWith('./')) return 'has a slot in place of the program';
  }
  return tokens.map((token) => tokenProblem(token)).find(Boolean);
}

function tokenProblem(token: Token): string | undefined {
  if (token.kind === 'comment') return 'holds a comment';
  if (token.kind !== 'word') return undefined;
  for (const { kind, value, quoted, tokens, end } of token.parts) {
    if (value.includes('\0') && (quoted || tokens)) return 'has a slot inside quotes or a substitution';
    if (kind === 'variable' && /^\$\{?(?:[\d@*#?!]|(?:_|argv|args|status)\b)/.test(value))
      return 'depends on the command before it';
    if (
      kind === 'text' &&
      !quoted &&
      (/![^\s=(]/.test(value + token.raw.charAt(end - token.start)) || /^\^/.test(token.raw))
    )
      return 'depends on the command before it';
    const inner = tokens?.map((nested) => tokenProblem(nested)).find(Boolean);
    if (inner) return inner;
  }
  return undefined;
}
