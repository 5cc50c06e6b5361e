import { bash } from '../../shells/bash/bash.ts';
import type { Shell } from '../../shells/shell.ts';
import { type Invocation, invocationsOf, programName } from '../../shells/syntax/invocations.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { sourceSpans, type Word } from '../../shells/syntax/tokens.ts';
import { WRAPPERS } from '../../shells/syntax/wrappers.ts';
import { PRINTERS } from '../programs/programs.ts';
import { mustMask } from './classifier.ts';
import { findByText, findFields, type Setting, TEXT_RULES } from './named-values.ts';
import { strengthOf } from './names.ts';
import { MENTIONS, NAMES_SECRETS, ruledName, rulesFor, secretArguments } from './password-arguments.ts';
import { mayNameSecret } from './prefilter.ts';
import { blanks, HOLE, type Secret, shifted } from './secret.ts';
import { findInArrays } from './secret-arrays.ts';
import { isValue } from './value-forms.ts';

const PRINTS_ARGUMENTS = nameSet(PRINTERS, 'yes');
const PROSE_FLAGS = nameSet('-m -am --message --title --body');
const READS_SECRET =
  /^--?(?:[\w-]*(?:password|passwd|passphrase|token|secret|key)[\w-]*-(?:stdin|fd)|with-(?:token|api-key)|stdinpass)/;
const SECRET_FILE = /(?:passw(?:or)?d|secret|token|pass|api[_-]?key)(?:\.txt)?$/i;
const SQL_STATEMENT = /^\s{0,20}(?:alter|create|grant|set\s{1,8}password)\s/i;
const DEFINED_NAME = /^[\w-]{1,60}=/;
/** `--password-file`, `DB_TOKEN=` */
const SECRET_DESTINATION = /^(?:--[\w-]{0,30}pass[\w-]{0,30}file|\w{0,40}(?:PASS|PASSWORD|TOKEN|SECRET)=)/;
const SHORTEST_FIELD = 5;
const QUOTED_CODE_DEPTH = 3;
// These rules run on the raw line, because they need quotes that the lexer removes, as in SQL typed at a shell prompt.
const RAW_RULES = TEXT_RULES.filter(({ id }) => /^(?:call|default|labelled)-/.test(id));
const SQL_RULES = TEXT_RULES.filter(({ id }) => id === 'sql-password');

/** Secrets that are recognized by their position in a command. */
export function findInCommandLine(text: string, shell: Shell, depth = 0): Secret[] {
  if (!mayNameSecret(text)) return [];
  const invocations = invocationsOf(text, shell);
  const secrets = invocations.flatMap((invocation) => inInvocation(invocation, shell, depth));
  if (depth >= QUOTED_CODE_DEPTH) return secrets;
  const comments = text.includes('#') ? lex(text, shell).tokens.filter(({ kind }) => kind === 'comment') : [];
  return [
    ...secrets,
    ...findInArrays(text),
    ...findByText(text, SQL_STATEMENT.test(text) ? SQL_RULES : RAW_RULES),
    // People comment a command out to keep it for later.
    ...comments.flatMap(({ raw, start }) =>
      shifted(findInCommandLine(raw.replace(/^#+/, blanks), shell, depth + 1), start),
    ),
  ];
}

/** Runs only the rules about commands. A value in a settings file may be any text, so the other rules would flag too much. */
export function findInCommand(text: string): Secret[] {
  return findInCommandLine(text, bash).filter(({ rule }) =>
    /^(?:password-argument|piped-password|secret-flag|secret-header)$/.test(rule),
  );
}

/**
 * A word's value with its expansions blanked out. A lower-case `$name` right after other text is kept,
 * since in `"pa$$word"` it is more likely part of a password than a variable.
 */
function fixedText({ parts }: Word): string {
  if (parts.length === 1 && parts[0]!.kind === 'text') return parts[0]!.value;
  return parts
    .map(({ kind, value }, index) => {
      const isGlued =
        kind === 'variable' &&
        index > 0 &&
        !/^\$(?:\{|\(|env:|[A-Z_][A-Z\d_]+$)/.test(value) &&
        /[A-Za-z\d$!]$/.test(parts[index - 1]!.value.slice(-1)) &&
        !/^-\w$/.test(parts[index - 1]!.value);
      return kind === 'text' || kind === 'escape' || isGlued ? value : HOLE.repeat(value.length);
    })
    .join('');
}

/** Converts a secret's offsets from a word to the whole line. Variables inside the secret stay unmasked. */
function locateInLine(invocation: Invocation, word: Word, text: string, secret: Secret): Secret[] {
  const value = secret.value ?? text.slice(secret.start, secret.end);
  return [...text.slice(secret.start, secret.end).matchAll(/[^\x01]+/g)]
    .filter(([run]) => run === value || /[^\s:]/.test(run))
    .flatMap(({ 0: run, index }) => sourceSpans(word, secret.start + index, secret.start + index + run.length))
    .flatMap(invocation.locate)
    .map((span) => ({ ...secret, ...span, value }));
}

function ownArgs({ args, ownArgs: count }: Invocation): Word[] {
  return args.slice(0, count);
}

function inInvocation(invocation: Invocation, shell: Shell, depth: number): Secret[] {
  const { program, name, assignments, redirects, wrapper } = invocation;
  const args = ownArgs(invocation);
  const texts = withoutObjectKey(program, args.map(fixedText));
  const isProse = (index: number): boolean => MENTIONS.has(program) || PROSE_FLAGS.has(texts[index - 1] ?? '');
  const others = [
    ...assignments,
    ...(name ? [name] : []),
    ...(wrapper?.redirects === redirects ? [] : redirects.flatMap(({ target, body }) => body ?? target ?? [])),
  ];
  const inWord = (word: Word, text: string, setting: Setting): Secret[] => {
    const isCode = depth < QUOTED_CODE_DEPTH && /\s/.test(text) && !MENTIONS.has(program);
    // `alias db='mysql -pX'` holds its command after the equals sign.
    const nested = isCode ? findInCommandLine(text.replace(DEFINED_NAME, blanks), shell, depth + 1) : [];
    const found =
      text.length < SHORTEST_FIELD || (NAMES_SECRETS.has(program) && text.startsWith('--secret='))
        ? []
        : findFields(program === 'alias' ? text.replace(DEFINED_NAME, blanks) : text, setting).concat(findByText(text));
    if (found.length + nested.length === 0) return found;
    return [...found, ...nested.filter(({ rule }) => setting !== 'prose' || rule === 'password-argument')].flatMap(
      (secret) => locateInLine(invocation, word, text, secret),
    );
  };
  return [
    ...args.flatMap((word, index) => inWord(word, texts[index]!, isProse(index) ? 'prose' : 'word')),
    ...others.flatMap((word) => inWord(word, fixedText(word), word.raw.endsWith('\n') ? 'config' : 'word')),
    ...byPosition(invocation, args, texts),
    ...inStandardInput(invocation, texts),
  ];
}

/** To S3's own commands, `--key` names an object, however random that name looks. */
function withoutObjectKey(program: string, texts: string[]): string[] {
  const isS3 =
    /^(?:get|read|write|copy|remove)-s3object/.test(program) || (/^aws/.test(program) && texts.includes('s3api'));
  if (!isS3) return texts;
  const isKey = (text: string, index: number): boolean =>
    /^--key=/.test(text) || /^--?key$/i.test(texts[index - 1] ?? '');
  return texts.map((text, index) => (isKey(text, index) ? HOLE.repeat(text.length) : text));
}

function byPosition(invocation: Invocation, args: Word[], texts: string[]): Secret[] {
  const { program, name } = invocation;
  const found = secretArguments(program, texts);
  // The rest of a command that was broken over two lines.
  if (name?.value.startsWith('-'))
    for (const secret of secretArguments('', [name.value, ...texts]))
      if (secret.index > 0) found.push({ ...secret, index: secret.index - 1 });
  if (texts[0] === '=' && name && mustMask(texts[1] ?? '', strengthOf(name.value.replace(/^.*:/s, ''))))
    found.push({ index: 1, start: 0, rule: 'secret-setting' });
  if (!ruledName(program) && !WRAPPERS.has(program) && !MENTIONS.has(program)) {
    // An unknown wrapper, or an alias for a known one: `heroku run mysql -pX`.
    const at = texts.findIndex(
      (text, index) =>
        ruledName(programName(text)) && !texts[index - 1]?.startsWith('-') && texts[index + 1]?.startsWith('-'),
    );
    if (at >= 0)
      for (const secret of secretArguments(programName(texts[at]!), texts.slice(at + 1)))
        found.push({ ...secret, index: secret.index + at + 1 });
  }
  return found.flatMap(({ index, start, end = texts[index]!.length, rule, severity = 'high' }) =>
    locateInLine(invocation, args[index]!, texts[index]!, { start, end, rule, severity }),
  );
}

/** In PowerShell, a quoted string that stands alone prints itself. */
function wordsPrinted({ program, name, args }: Invocation): Word[] {
  if (PRINTS_ARGUMENTS.has(program)) return args;
  return args.length === 0 && name?.parts[0]?.quoted ? [name] : [];
}

/** Secrets that are sent to a program or a password file through a pipe, a here-string or a redirection. */
function inStandardInput(invocation: Invocation, texts: string[]): Secret[] {
  const { program, redirects, upstream } = invocation;
  const rule = rulesFor(program, texts).find(({ stdin }) => stdin);
  const takesSecret =
    rule !== undefined ||
    texts.some((text, index) => READS_SECRET.test(text) || (text === 'stdin' && /^-pass/.test(texts[index - 1] ?? '')));
  const target = redirects.find(({ operator }) => /^1?>>?$/.test(operator))?.target?.value.slice(-80) ?? '';
  if (!takesSecret && program !== 'base64' && !PRINTS_ARGUMENTS.has(program)) return [];
  const inputs: [Invocation, Word][] = [];
  const printed = (printer: Invocation): void => {
    for (const word of wordsPrinted(printer))
      if (!/^(?:-[neE]+|(?:%s|\\n|:)+)$/.test(word.value)) inputs.push([printer, word]);
    for (const { operator, target: text, body } of printer === invocation || printer.program === 'cat'
      ? printer.redirects
      : []) {
      const word = operator === '<<<' ? text : body;
      if (word) inputs.push([printer, word]);
    }
  };
  if (takesSecret || program === 'base64') [...upstream, invocation].forEach(printed);
  else if (
    PRINTS_ARGUMENTS.has(program) &&
    (SECRET_FILE.test(target) || (invocation.consumer && consumesSecret(invocation.consumer)))
  )
    printed(invocation);
  const after = /pgpass$/.test(target) ? ':' : rule?.after;
  return inputs.flatMap(([owner, word]) => {
    const text = fixedText(word);
    const start = after === ':' ? (program === 'chpasswd' ? text.indexOf(':') : text.lastIndexOf(':')) + 1 : 0;
    const value = text.slice(start).trimEnd();
    // Leaving out the newline is how a value is encoded for a Kubernetes secret.
    const isExact = owner.program === 'printf' || owner.args[0]?.value === '-n';
    const isSecret =
      isValue(value) &&
      (program !== 'base64' || mustMask(value, 'position') || (isExact ? /^\S{6,}$/ : /^\w+:\S{6,}$/).test(value));
    return isSecret
      ? locateInLine(owner, word, text, { start, end: start + value.length, rule: 'piped-password', severity: 'high' })
      : [];
  });
}

/** `PASSWORD=$(echo X)` and `--password-file <(echo X)`. */
function consumesSecret({ assignments, args }: Invocation): boolean {
  return [...assignments.slice(0, 20), ...args.slice(0, 20)].some(({ raw }) => SECRET_DESTINATION.test(raw));
}
