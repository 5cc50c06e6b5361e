import type { Shell } from '../../shells/shell.ts';
import type { ShellDefinition } from '../../shells/state.ts';
import { type Command, isAssignment } from '../../shells/syntax/commands.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { skipOptions } from '../../shells/syntax/options.ts';
import { parseScript, type Statement } from '../../shells/syntax/script.ts';
import type { Word } from '../../shells/syntax/tokens.ts';
import { lineNumbers } from '../../system/text.ts';
import { expandFields, expandText, type Scope } from './expand.ts';
import type { Definition } from './trace.ts';

export interface Declared {
  name: string;
  values: string[];
  append: boolean;
}

const DECLARERS = nameSet('export declare typeset local readonly');
const ABBR_VALUED = nameSet('-p --position -r --regex -f --function -c --command');

/** The aliases or abbreviations that a command defines. */
export function aliasesIn({ words }: Command, shell: Shell): ShellDefinition[] {
  if (shell.aliasesSetBy) return shell.aliasesSetBy(words);
  const program = words[0]?.value;
  const args = words.slice(1);
  if (program !== 'alias' && program !== 'abbr') return [];
  if (shell.aliasIsCode) {
    const [name, equals, ...code] = args;
    return name && equals?.raw === '='
      ? [{ kind: 'alias', name: name.value, code: code.map(({ raw }) => raw).join(' ') }]
      : [];
  }
  if (args.some(({ value }) => /^(?:-[eq]|--erase|--query)$/.test(value) || (value === '-s' && shell.posix))) return [];
  if (program === 'abbr' && isTiedToCommand(args)) return [];
  const operands = args.slice(skipOptions(args, ABBR_VALUED)).map((word) => word.value);
  const kind = program === 'abbr' ? 'abbreviation' : 'alias';
  const global = args
    .slice(0, args.length - operands.length)
    .some(({ value }) => (shell.posix ? /^-\w*g/.test(value) : value.endsWith('anywhere')));
  const [first, ...rest] = operands;
  if (first && !first.includes('=') && !shell.posix) {
    const code = rest.filter((text) => text !== '--').join(' ');
    return code ? [{ kind, name: first, code, ...(global && { global }) }] : [];
  }
  return operands
    .filter((text) => text.indexOf('=') > 0)
    .map((text) => ({
      kind,
      name: text.slice(0, text.indexOf('=')),
      code: text.slice(text.indexOf('=') + 1),
      global,
    }));
}

/** In fish 4, `abbr --command` expands only as an argument of that command, so it does not occupy a command name. */
function isTiedToCommand(args: Word[]): boolean {
  const name = skipOptions(args, ABBR_VALUED);
  const expansion = name + 1 + skipOptions(args.slice(name + 1), ABBR_VALUED);
  const words = args.slice(0, expansion).map(({ value }) => value);
  const options = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  return options.some((option) => /^(?:-[agU]*c|--command(?:=|$))/.test(option));
}

/** The variables that a command sets for the rest of the session. */
export function variablesIn({ assignments, words }: Command, scope: Scope): Declared[] {
  const [program, ...args] = words;
  if (scope.shell.blocks === 'end') return program?.value === 'set' ? fishSet(args, scope) : [];
  if (program && !DECLARERS.has(program.value)) return [];
  return (program ? args.filter(isAssignment) : assignments).map((word) => {
    const [, name = '', plus] = /^(\w+)[^=+]*(\+?)=/.exec(word.raw) ?? [];
    const array = word.parts.find((part) => part.kind === 'array')?.tokens;
    if (array)
      return {
        name,
        append: plus === '+',
        values: array.flatMap((token) => (token.kind === 'word' ? expandFields(token, scope) : [])),
      };
    const text = expandText(word, scope);
    const earlier = plus ? (scope.lookup(name, true) ?? []).join(' ') : '';
    return { name, append: false, values: [earlier + text.slice(text.indexOf('=') + 1)] };
  });
}

function fishSet(args: Word[], scope: Scope): Declared[] {
  const at = skipOptions(args, () => false);
  const flags = args.slice(0, at).map((word) => word.value);
  const has = (pattern: RegExp): boolean => flags.some((flag) => pattern.test(flag));
  if (!args[at] || has(/^-\w*[qeSn]|^--(?:query|erase|show|names)$/)) return [];
  return [
    {
      name: args[at].value,
      values: args.slice(at + 1).flatMap((word) => expandFields(word, scope)),
      append: has(/^-\w*[ap]|^--(?:append|prepend)$/),
    },
  ];
}

/** The aliases and functions in one text, including conditional ones. `source` lines are not followed. */
export function definitionsIn(text: string, shell: Shell, file = ''): Definition[] {
  const lineAt = lineNumbers(text);
  const within = (statements: Statement[], sure: boolean): Definition[] =>
    statements.flatMap((statement, index) => {
      const isSure = sure && !/^(?:&&|\|\|)$/.test(statements[index - 1]?.after ?? '');
      const place = { file, line: lineAt(statement.start), certainty: isSure ? 'always' : 'maybe' } as const;
      if (statement.type === 'simple')
        return aliasesIn(statement.command, shell).map((alias): Definition => ({ ...place, ...alias }));
      if (statement.type === 'function')
        return [{ ...place, kind: 'function', name: statement.name, code: text.slice(statement.start, statement.end) }];
      const bodies =
        statement.type === 'case'
          ? statement.arms.map(({ body }) => body)
          : [statement.body, statement.type === 'if' ? statement.otherwise : []];
      // Aliases matter only in interactive shells, so a test for an interactive shell counts as always true.
      const isPlain =
        statement.type === 'group' ||
        (statement.type === 'if' &&
          /^if status (?:--)?is-interactive/.test(text.slice(statement.start, statement.start + 30)));
      return bodies.flatMap((body) => within(body, isSure && isPlain));
    });
  return within(parseScript(text, shell), true);
}
