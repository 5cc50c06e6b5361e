import { POSIX_RESERVED } from '../posix/syntax.ts';
import { commandsOf } from '../syntax/commands.ts';
import { nameSet } from '../syntax/name-set.ts';
import type { Syntax } from '../syntax/syntax.ts';
import type { Token } from '../syntax/tokens.ts';

const COMMANDS = `abbr alias all ansi any append ast attr banner bits break bytes cal cd char chunk-by chunks clear collect
  columns combinations commandline compact complete config const continue cp date debug decode def default describe detect
  difference do drop du each echo encode enumerate error every exec exit explain explore export export-env extern fill filter
  find first flatten for format from generate get glob grid group-by hash headers help hide hide-env histogram history http idx
  if ignore input insert inspect interleave intersect into is-admin is-empty is-not-empty is-redirected is-terminal items job
  join keybindings kill last length let let-env lines load-env loop ls match math matrix merge metadata mkdir mktemp module move
  mut mv nu-check nu-highlight open overlay panic par-each parse path peek permutations plugin port prepend print ps pwd query
  random reduce reject rename return reverse rm roll rotate run run-external run-internal save schema scope select semver seq
  shuffle skip sleep slice sort sort-by source source-env split start stor str sys table take tee term timeit to touch transpose
  try tutor ulimit umask uname union uniq uniq-by unlet update upsert url use values version view watch where which while whoami
  window with-env wrap zip`;

/** These go before a program of the same name. */
export const BUILTINS: ReadonlySet<string> = nameSet(COMMANDS);

/** The versions before 0.112, which cannot call a built-in command as `%name`. */
export const WITHOUT_SIGIL = /^0\.(?:[0-9]{1,2}|10[0-9]|11[01])\./;

/** What these declare ends with the `def` that they stand in. */
const DECLARES = nameSet('const def export extern hide let module mut overlay source use');
/** Habits from other shells that do not parse. One parse error loses the whole file. */
const FOREIGN = /^(?:\|\||2>.*|&>.*)$/;
/** Any other variable was made at the prompt, and does not exist as the start-up is parsed. */
const LASTING_VARIABLE = /^\$(?:env|nu|it)\b/;

export const nushellSyntax: Syntax = {
  grammar: {
    escape: '\\',
    escapedInDouble: /[\s\S]/,
    redirect: /(?:o|e|out|err)(?:\+(?:o|e|out|err))?>>?(?!\|)/y,
    operator: /&&|\|\||[;|){}\n]/y,
    plain: /[^ \t\r\n;|(){}'"`$]+/y,
    plainInDouble: /[^"\\]+/y,
    plainInSingle: /[^']+/y,
    // The `$` of an interpolated string counts as one, since the text is known only when it runs.
    variable: /\$(?:\w+|(?=["']))/y,
    bracedVariables: false,
  },
  posix: false,
  unixLike: false,
  lacksAndOperator: true,
  blocks: 'braces',
  letterEscapes: 'named',
  keywords: new Set(),
  openers: nameSet('{'),
  reserved: nameSet(`${POSIX_RESERVED} ${COMMANDS} and catch in mod not null or xor`),
  functionWord: 'def',
  exportWord: 'export',
  aliasIsCode: true,
  fitsShortcut: (tokens) =>
    !tokens.some(breaksStartup) &&
    !commandsOf(tokens, nushellSyntax).some(({ words }) => DECLARES.has(words[0]?.raw ?? '')),
};

function breaksStartup(token: Token): boolean {
  if (FOREIGN.test(token.raw)) return true;
  return (
    token.kind === 'word' &&
    token.parts.some(
      ({ kind, value, tokens }) =>
        (kind === 'variable' && !LASTING_VARIABLE.test(value)) || tokens?.some(breaksStartup),
    )
  );
}
