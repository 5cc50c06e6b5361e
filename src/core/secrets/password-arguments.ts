import { nameSet } from '../../shells/syntax/name-set.ts';
import { endsInOption, type SwitchTest, valueStart } from '../../shells/syntax/options.ts';
import { isTypo } from '../../shells/syntax/typos.ts';
import { WELL_KNOWN_PROGRAMS } from '../../shells/syntax/well-known.ts';
import { MANUALS, TEXT_SEARCHERS } from '../programs/programs.ts';
import { mustMask } from './classifier.ts';
import { inLoginForms } from './login-forms.ts';
import { strengthOf } from './names.ts';
import { PROGRAM_RULES, type ProgramRule } from './program-rules.ts';
import type { ArgumentSecret } from './secret.ts';
import { isValue } from './value-forms.ts';

/** `-port` and `-pbkdf2` are options of their own, and not `-p` with a password glued on. */
const ONE_DASH_OPTION = /^-(?:p(?:ass|ort|bkdf|ub|roxy|rint)|key|kfile|nosalt)[a-z\d]{0,6}$/;
/** Letters that commonly come first in a bundle: before an option with a separate value, and before an attached one. */
const areSwitches: SwitchTest = (letters) => /^[sSLfkvqoirexzj]{1,5}$/.test(letters);
const areCurlSwitches: SwitchTest = (letters) => /^[sSLfkvi]{1,5}$/.test(letters);
const SHORTEST_MISTYPED = 4;
const SHORTEST_API_KEY = 12;
const LONGEST_SEARCHED = 4096;

const RULES_BY_PROGRAM = new Map<string, ProgramRule[]>();
for (const rule of PROGRAM_RULES) {
  for (const program of nameSet(rule.programs))
    RULES_BY_PROGRAM.set(program, [...(RULES_BY_PROGRAM.get(program) ?? []), rule]);
}

/** Programs whose arguments are text or patterns, so that a word such as `--password` is only mentioned. */
export const MENTIONS = nameSet(TEXT_SEARCHERS, MANUALS, 'history');
const ASKS_FOR_PASSWORD = nameSet('psql pg_dump pg_dumpall pg_restore createdb createuser pgcli');
/** Programs to which `--secret` gives the name of a secret and not its value. */
export const NAMES_SECRETS = nameSet('docker podman kubectl gcloud pulumi buildctl flux');
const FAMILIES = [...RULES_BY_PROGRAM.keys()].filter((name) => name.endsWith('*'));
const SETTER =
  /^(?:set|setx|setenv|config|set-env|set-variable|set-item|set-environment|configure|(?:config|env):set|modify|write|put)$/i;

const JOINED_ARGS = 16;

/** Secrets that a program's arguments hold by their position. */
export function secretArguments(typed: string, args: string[]): ArgumentSecret[] {
  if (MENTIONS.has(typed)) return [];
  const program = ruledName(typed) ?? (args.some((arg) => arg.startsWith('-')) ? meantProgram(typed) : typed);
  const rules = rulesFor(program, args);
  return [
    ...namedArguments(program, args),
    ...rules
      .flatMap((rule) => byRule(rule, args))
      .filter(({ index, start, end }) => isValue(args[index]!.slice(start, end))),
    // After `mysql -p` comes a database, unless the space was a mistake.
    ...inLoginForms(program, args, rules.length > 0).filter(
      ({ index }) => !rules.some(({ glued }) => glued) || mustMask(args[index]!, 'position'),
    ),
  ];
}

/** The name under which a program's rules are kept: its own, or its family's. */
export function ruledName(program: string): string | undefined {
  return RULES_BY_PROGRAM.has(program) ? program : FAMILIES.find((name) => program.startsWith(name.slice(0, -1)));
}

const meant = new Map<string, string>();

/** Corrects a mistyped program, since `msyql -pX` fails but is saved with its password. */
function meantProgram(typed: string): string {
  if (typed.length < SHORTEST_MISTYPED || WELL_KNOWN_PROGRAMS.has(typed)) return typed;
  if (!meant.has(typed))
    meant.set(
      typed,
      [...RULES_BY_PROGRAM.keys()].find(
        (program) => program.length > SHORTEST_MISTYPED && isTypo(typed, program.replace('*', '')),
      ) ?? typed,
    );
  return meant.get(typed)!;
}

export function rulesFor(program: string, args: string[]): ProgramRule[] {
  return (RULES_BY_PROGRAM.get(program) ?? []).filter(({ when }) => !when || when.test(joined(args, 40)));
}

function joined(args: string[], count: number): string {
  return args
    .slice(0, count)
    .map((arg) => arg.slice(0, 100).replace(/\s/g, '_'))
    .join(' ');
}

/** `--password VALUE`, `set -x API_KEY VALUE`, `config set token VALUE` and `$env:TOKEN = VALUE`. */
function namedArguments(program: string, args: string[]): ArgumentSecret[] {
  const secrets: ArgumentSecret[] = [];
  let sets = SETTER.test(program);
  for (let at = 0; at < args.length - 1; at++) {
    const name = args[at]!;
    const index = args[at + 1] === '=' || /^-value$/i.test(args[at + 1]!) ? at + 2 : at + 1;
    const value = args[index] ?? '';
    const isFlag = /^-{1,2}[A-Za-z][\w.-]+$/.test(name);
    const isSwitch =
      (name === '--password' && ASKS_FOR_PASSWORD.has(program)) || (name === '--secret' && NAMES_SECRETS.has(program));
    const isName = isFlag ? !isSwitch : (sets || index > at + 1) && !/[\s=]|\.$/.test(name);
    if (
      isName &&
      !/^--?[a-z][\w-]*(?:=|$)|^-[A-Z][A-Za-z]*$|^FOR$/.test(value) &&
      mustMask(value, strengthOf(name.replace(/^.*[/:]/s, '')))
    ) {
      secrets.push({ index, start: 0, rule: isFlag ? 'secret-flag' : 'secret-setting' });
    }

    sets ||= SETTER.test(name);
  }
  return secrets;
}

function byRule(
  { flags = '', glued = '', after, follows, lastOf, word }: ProgramRule,
  args: string[],
): ArgumentSecret[] {
  const secrets: ArgumentSecret[] = [];
  const add = (index: number, from: number): void => {
    const text = args[index];
    const mark = after ? (text?.indexOf(after, from) ?? -1) : from;
    if (text === undefined || mark < 0) return;
    // `curl -u KEY:` sends an API key in place of the user name.
    if (after === ':' && mark === text.length - 1 && mark - from >= SHORTEST_API_KEY)
      secrets.push({ index, start: from, end: mark, rule: 'password-argument' });
    else secrets.push({ index, start: after ? mark + 1 : from, rule: 'password-argument' });
  };
  const spaced = [...nameSet(flags)];
  const all = [...spaced, ...nameSet(glued)];
  args.forEach((arg, index) => {
    const isOption = /^(?:-|\/[a-z]+(?::|$))/i.test(arg);
    if (spaced.some((flag) => endsInOption(arg, flag, areSwitches))) {
      if (!/^--?[A-Za-z][a-z-]*$/.test(args[index + 1] ?? '')) add(index + 1, 0);
    } else if (isOption) {
      const start = all.map((flag) => valueStart(arg, flag, after ? areCurlSwitches : undefined)).find(Boolean);
      if (start && !ONE_DASH_OPTION.test(arg)) add(index, start);
    } else if (follows && index <= JOINED_ARGS && !/^\w+=./.test(arg) && follows.test(joined(args, index)))
      add(index, 0);
    const found = arg.length < LONGEST_SEARCHED ? word?.exec(arg)?.indices?.[1] : undefined;
    if (found) secrets.push({ index, start: found[0], end: found[1], rule: 'password-argument' });
  });
  if (lastOf && !args.at(-1)?.startsWith('-') && args.filter((arg) => !arg.startsWith('-')).length >= lastOf)
    add(args.length - 1, 0);
  return secrets;
}
