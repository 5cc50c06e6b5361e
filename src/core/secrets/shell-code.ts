import { lex } from '../../shells/syntax/lexer.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import type { Token } from '../../shells/syntax/tokens.ts';
import { lineNumbers } from '../../system/text.ts';
import { mustMask } from './classifier.ts';
import type { Secret } from './secret.ts';

/** The text before a single-quoted string that the shell runs later, such as `eval ` or `alias x=`. */
const RUNS_STRING = /(?:\b(?:eval|trap|(?:ba|z|fi)?sh +-\w*c) +|\balias +(?:-\w +)?[^\s=]+[= ])'$/;
const SUBSCRIPT = /^\[[^\]\n]{1,40}\]/;
const UNMISTAKABLE_VARIABLE = /^\$(?:\(\(|.{1,2}$|[A-Z_][A-Z\d_]+$)/;
const VARIABLE_NAME = /^\$(?:env:\w+|[A-Za-z_]+\d?)(?:\[.*\])?$/;
const MAX_QUOTE_DEPTH = 3;
const REACH = 80;

/** `[ x$token = ` and `(( token = `, up to the value. */
const COMPARISON = /\$\{?\w+\}?["']? +(?:[=!]=?|=~) +["']?$/;
const ARITHMETIC = /(?:^|[\s;&|$])\(\([^);\n'"]*$/;

/** Prompt escapes such as `%F{blue}` and `\[\e[1m\]`, character escapes, and the scheme before a token. */
const DECORATION = /%[FK]\{[^}]*\}|%[a-zA-Z~]|\\e\[[\d;]*m|\\[Uux][\da-fA-F]+|\\.|^(?:bearer|basic|token) /gi;
const FEWEST_BESIDE_EXPANSION = 3;
const FEWEST_SYMBOLS = 4;

/** Values that no one would choose, and no generator is likely to produce, as a password. */
const NOT_PASSWORDS = [
  // A regular expression with a range, a named class or a flag.
  /^\S{0,200}?(?:\[\^?(?:a-z|A-Z|0-9)|\[:[a-z]{5,6}:\])|^\(\?i\)/,
  // A regular expression that starts by matching anything: `(.*)`, `[^&]*`.
  /^(?:\\?\()?(?:\.[*+]|\[\^[^\]]{1,9}\][*+])(?![A-Za-z\d])/,
  // The rest of a case pattern such as `--token=*|--key=*)`, or of `s/token=//g`.
  /^\*(?:\)|\|[*-])|^\/\/?g?$/,
  // The next option in a list such as `--password= --port` or `password= uid=`.
  /^--[a-z][a-z-]*(?:[= ]|$)|^[a-z_]{2,12}=$/,
  // Escapes alone, as in a prompt string.
  /^(?:\\e\[[\d;]*m|\\[Uux][\da-fA-F]+|\\.)+$/,
];

/**
 * Drops the findings in a script that are code and hold no literal value: expansions, comparisons and patterns.
 * Each line is lexed alone, so that one stray quote or brace cannot make the rest of the file pass for code.
 */
export function literalsOnly(text: string, secrets: Secret[], shell: Syntax): Secret[] {
  if (secrets.length === 0) return secrets;
  const lineAt = lineNumbers(text);
  const suspect = new Set(secrets.map(({ start }) => lineAt(start)));
  const expansions: Expansions = new Uint8Array(text.length);
  for (const { 0: line, index } of text.matchAll(/[^\n]+/g))
    if (suspect.has(lineAt(index))) markExpansions(expansions.subarray(index), line, lex(line, shell).tokens, shell);
  return secrets.filter((secret) => isLiteral(text, secret, expansions, shell));
}

/** For each character of a text, whether it is part of a variable or opens a command substitution. */
type Expansions = Uint8Array;
const VARIABLE = 1;
const SUBSTITUTION = 2;

function markExpansions(marks: Expansions, code: string, tokens: Token[], shell: Syntax, depth = 0): void {
  for (const part of tokens.flatMap((token) => (token.kind === 'word' ? token.parts : []))) {
    const { kind, start, end, value } = part;
    if (part.tokens) markExpansions(marks, code, part.tokens, shell, depth);
    if (kind === 'substitution') marks[start] = SUBSTITUTION;
    else if (kind === 'variable' && isVariable(value, marks[start - 1] ? '' : before(code, start)))
      marks.fill(VARIABLE, start, end + (SUBSCRIPT.exec(code.slice(end, end + REACH))?.[0].length ?? 0));
    else if (kind === 'text' && depth < MAX_QUOTE_DEPTH && RUNS_STRING.test(before(code, start)))
      markExpansions(marks.subarray(start), value, lex(value, shell).tokens, shell, depth + 1);
  }
}

/** In `"Xk2$abcd"` and `$k29fjQ`, what the shell takes for a variable is more likely a password with a dollar sign. */
function isVariable(text: string, lead: string): boolean {
  if (text.startsWith('${')) return text.endsWith('}');
  if (UNMISTAKABLE_VARIABLE.test(text)) return true;
  return VARIABLE_NAME.test(text) && !/(?<!\\)[A-Za-z\d!]$/.test(lead);
}

function isLiteral(text: string, secret: Secret, marks: Expansions, shell: Syntax): boolean {
  const { start, end, rule } = secret;
  const source = text.slice(start, end);
  if (NOT_PASSWORDS.some((pattern) => pattern.test(secret.value ?? source) || pattern.test(source))) return false;
  const lead = before(text, start);
  if (shell.posix && (COMPARISON.test(lead) || ARITHMETIC.test(lead))) return mustMask(source, 'position');
  // A secret inside the substitution is a finding of its own.
  if (marks[start] === SUBSTITUTION && !mustMask(source.replace(/[()$`]/g, ''), 'nothing')) return false;
  if (/^(?:default|url)-/.test(rule) && !source.includes('$')) return true;
  if (!marks.subarray(Math.max(0, start - 1), end + 1).includes(VARIABLE))
    return /[\p{L}\d]/u.test(source) || source.length >= FEWEST_SYMBOLS;
  const literal = source.replace(/./gs, (char, at) => (marks[start + at] ? '' : char)).replace(DECORATION, '');
  return literal.replace(/[^\p{L}\d]/gu, '').length >= FEWEST_BESIDE_EXPANSION;
}

function before(text: string, offset: number): string {
  return text.slice(Math.max(0, offset - REACH), offset);
}
