import { anyOf, nameSet } from '../../shells/syntax/name-set.ts';
import { MANUALS, PRINTERS, TEXT_SEARCHERS } from '../programs/programs.ts';
import { across, insertAfter, isPosix, isUnixLike, type MistakeRule, replace } from './rule.ts';

const DECLARATIONS = 'export alias local declare readonly typeset';
const BUILTINS = 'cd source export alias unset ulimit umask pushd popd history';

export const SYNTAX_RULES: MistakeRule[] = [
  {
    id: 'spaces-in-assignment',
    title: 'Assign without spaces',
    why: 'An assignment must have no spaces around `=`, or the shell reads its parts as separate words.',
    appliesTo: isPosix,
    prefilter: `(^|[;&] *)[A-Za-z_][A-Za-z0-9_]* +=|${anyOf(DECLARATIONS)} +[^ =]+( +=|= +[^ ])`,
    correct({ program, name, args }) {
      const declares = nameSet(DECLARATIONS).has(program);
      const [variable, sign, value, more] = declares ? args : [name, ...args];
      if (!variable || !sign) return undefined;
      // `export A= B` is valid where B is a name.
      if (declares && /^\w+=$/.test(variable.raw) && /^['"/~\d]/.test(sign.raw))
        return [replace(across(variable, sign), variable.raw + sign.raw)];
      if (!/^[A-Za-z_]\w*$/.test(variable.raw) || !/^=(?![=~])/.test(sign.raw)) return undefined;
      // A lower-case word may be a program that takes `=` as an argument, as `grep = notes.txt` does.
      if (
        !declares &&
        !/^[A-Z][A-Z\d_]*$|_/.test(variable.raw) &&
        !(sign.raw === '=' && isValueOf(program, value?.raw))
      )
        return undefined;
      if (sign.raw !== '=') return value ? undefined : [replace(across(variable, sign), variable.raw + sign.raw)];
      return value && !more ? [replace(across(variable, value), `${variable.raw}=${value.raw}`)] : undefined;
    },
    examples: {
      wrong: [
        ['NAME = value', 'NAME=value'],
        ['count = 5', 'count=5'],
        ['export PATH = ~/bin:$PATH', 'export PATH=~/bin:$PATH'],
        ["alias ll= 'ls -l'", "alias ll='ls -l'"],
        ['export EDITOR =vim', 'export EDITOR=vim'],
      ],
      right: ['grep = notes.txt', 'echo = 5', 'test "$NAME" = value', 'export A= B', 'LANG= sort names', 'ls =vim'],
    },
  },
  {
    id: 'dollar-in-assignment',
    title: 'Assign without a dollar sign',
    why: 'A variable is assigned without `$`, which only reads its value.',
    appliesTo: isPosix,
    prefilter: '(^|[;&] *|export +)[$][A-Za-z_][A-Za-z0-9_]*( = |=)',
    correct({ program, name, args, wrapper }) {
      const [word, next] = program === 'export' ? args : [name, ...args];
      if (
        !word ||
        wrapper ||
        !(/^\$[A-Za-z_]\w*$/.test(word.raw) ? next?.raw === '=' : /^\$[A-Za-z_]\w*=/.test(word.raw))
      )
        return undefined;
      // `export $name=$value` sets the variable that `name` names.
      if (program === 'export' && (!/^\$[A-Z\d_]+(?:=|$)/.test(word.raw) || /=["']?\$\w+["']?$/.test(word.raw)))
        return undefined;
      return [replace(word, word.raw.slice(1))];
    },
    examples: {
      wrong: [
        ['$NAME=value', 'NAME=value'],
        ['export $PATH=$PATH:~/bin', 'export PATH=$PATH:~/bin'],
      ],
      right: ['export $name=$value', 'export $KEY="$VALUE"', 'echo $NAME=value', 'env $NAME=1 make'],
    },
  },
  {
    id: 'braces-for-command',
    title: 'Use parentheses to run a command',
    why: 'A name after `$` reads a variable, with or without braces, and only `$(...)` runs a command.',
    appliesTo: isPosix,
    prefilter: '[$][{](pwd|whoami|nproc|(uname|id|date|which) [^}]*)[}]|[$]pwd[:/]',
    correct: ({ line, args }) =>
      args
        .flatMap(({ parts }) => parts)
        .flatMap((part) => {
          const [, command] = /^\$\{?(pwd|whoami|nproc|(?:uname|id|date|which) [^}]*)\}?$/.exec(part.value) ?? [];
          const isUnset = part.kind === 'variable' && command && !line.includes(`${command}=`);
          return isUnset ? replace(part, `$(${command})`) : [];
        }),
    examples: {
      wrong: [
        [`docker run -v \${pwd}:/app node`, 'docker run -v $(pwd):/app node'],
        ['ls $pwd/src', 'ls $(pwd)/src'],
      ],
      right: [`docker run -v \${PWD}:/app node`, `pwd=/srv; ls \${pwd}`, `echo '\${pwd}'`],
    },
  },
  {
    id: 'space-after-cd',
    title: 'Put a space after cd',
    why: '`cd` needs a space before its argument.',
    appliesTo: isUnixLike,
    prefilter: '(^|[;&] *)cd([.][.]|~|/|-( |$))',
    correct: ({ name, args }) =>
      args.length === 0 && /^cd(?:\.\.(?:\/.*)?|~(?:\/.*)?|\/|-)$/.test(name.raw)
        ? [replace(name, `cd ${name.raw.slice(2)}`)]
        : undefined,
    examples: { wrong: [['cd../src', 'cd ../src']], right: ['cd ..', 'cd/deploy.sh'] },
  },
  {
    id: 'space-in-test',
    title: 'Put spaces inside the brackets of a test',
    why: '`[` is a command and `]` is its last argument, so both need spaces around them.',
    appliesTo: isPosix,
    prefilter: '(^|[;&|] *|(if|while|until) +)\\[+([-$"!]| [^;&|]*[A-Za-z0-9"}_/)]]+( |;|$))',
    correct({ name, args }) {
      const [opener] = /^\[\[?(?=$|[-$"!])/.exec(name.raw) ?? [];
      const last = args.at(-1);
      if (!opener || !last) return undefined;
      const closer = ']'.repeat(opener.length);
      if (!last.raw.endsWith(closer)) return undefined;
      if (name.raw !== opener) return [insertAfter({ start: name.start, end: name.start + opener.length }, ' ')];
      const isJoined = last.value !== closer && !last.raw.includes('[');
      return isJoined ? [insertAfter({ start: last.start, end: last.end - closer.length }, ' ')] : undefined;
    },
    examples: {
      wrong: [
        ['if [-f notes.txt]; then ls; fi', 'if [ -f notes.txt ]; then ls; fi'],
        ['[ "$a" = "b"] && ls', '[ "$a" = "b" ] && ls'],
      ],
      right: ['[ -f notes.txt ] && ls', '[[ $a == [ab] ]]'],
    },
  },
  {
    id: 'and-operator',
    title: 'Join commands with a semicolon',
    why: 'This shell has no `&&`, since `;` already stops at a command that fails.',
    appliesTo: (shell) => shell.lacksAndOperator === true,
    prefilter: ' && ',
    correct({ line, name, args }) {
      const { end } = args.at(-1) ?? name;
      return line.startsWith(' && ', end) ? [{ start: end, end: end + ' &&'.length, text: ';' }] : undefined;
    },
    examples: { shell: 'nushell', wrong: [['make && make test', 'make; make test']], right: ["sh -c 'make && ls'"] },
  },
  {
    id: 'sudo-builtin',
    title: 'Run shell builtins without sudo',
    why: 'sudo runs programs, and cannot run a command that is built into your shell.',
    programs: 'sudo',
    appliesTo: isUnixLike,
    prefilter: `sudo +(${anyOf(BUILTINS)}( |$)|[.] )`,
    correct({ name, args: [builtin] }) {
      if (!builtin || !nameSet(`${BUILTINS} .`).has(builtin.raw)) return undefined;
      return [replace(across(name, builtin), builtin.raw)];
    },
    examples: {
      wrong: [
        ['sudo cd /etc/nginx', 'cd /etc/nginx'],
        ['sudo source .env && make', 'source .env && make'],
      ],
      right: ['sudo ./setup.sh', "sudo sh -c 'cd /etc && ls'", 'sudo -i cd /etc'],
    },
  },
];

const TAKES_EQUALS_SIGN = nameSet(PRINTERS, TEXT_SEARCHERS, MANUALS, 'tr expr test calc bc qalc say yes');

/** A number, a quoted string or a substitution after `=` is a value, unless the word before is a program that takes any text. */
function isValueOf(word: string, value = ''): boolean {
  return !TAKES_EQUALS_SIGN.has(word) && /^(?:\d+$|["']|\$\()/.test(value);
}
