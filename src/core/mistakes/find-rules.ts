import { anyOf, nameSet } from '../../shells/syntax/name-set.ts';
import { insertAfter, isUnixLike, type MistakeRule, moveBefore, replace } from './rule.ts';

const PATTERN_TESTS = 'name iname path ipath wholename';
const VALUED = `${PATTERN_TESTS} type maxdepth mindepth mtime mmin atime ctime size user group perm newer regex`;
export const FIND_PREDICATES = `${VALUED} empty print print0 delete exec`;

const isOneOf = (predicates: string, arg = ''): boolean => arg.startsWith('-') && nameSet(predicates).has(arg.slice(1));

export const FIND_RULES: MistakeRule[] = [
  {
    id: 'find-path-last',
    title: 'Give find the folder first',
    why: 'find takes the folders to search first, before any test such as `-name`.',
    programs: 'find',
    appliesTo: isUnixLike,
    prefilter: `find +-${anyOf(VALUED)} +[^ ]+ `,
    correct({ line, args, typed }) {
      let at = 0;
      while (isOneOf(VALUED, typed[at])) at += 2;
      const path = args[at];
      const isPath = path && /^["']?[\w./~$]/.test(path.raw) && /^(?:-|$)/.test(typed[at + 1] ?? '');
      // A bare word after a name may be the rest of a name with a space in it.
      const isAmbiguous =
        isOneOf(PATTERN_TESTS, typed[at - 2]) && /^\w[^/]*$/.test(typed[at] ?? '') && !/^["']/.test(typed[at - 1]!);
      return at > 0 && isPath && !isAmbiguous ? moveBefore(line, path, path, args[0]!) : undefined;
    },
    examples: {
      wrong: [["find -type f -name '*.log' /var | head", "find /var -type f -name '*.log' | head"]],
      right: ["find -name '*.log'", 'find -L . -type f', 'find -name a -o -name b'],
    },
  },
  {
    id: 'find-unquoted-pattern',
    title: 'Quote the pattern for find',
    why: 'The shell expands an unquoted wildcard before find sees it, so the search depends on the files in the current folder.',
    programs: 'find',
    appliesTo: isUnixLike,
    prefilter: `find .*-${anyOf(PATTERN_TESTS)} +[^ "']*[*]`,
    correct({ args, typed }) {
      // Quoting makes the pattern match more files, so it would widen a deletion.
      if (typed.some((arg) => arg === '-delete' || arg === 'rm')) return undefined;
      return args
        .filter(
          ({ raw }, at) => isOneOf(PATTERN_TESTS, typed[at - 1]) && /^[^'"\\$`{~(]*$/.test(raw) && raw.includes('*'),
        )
        .map((word) => replace(word, `'${word.raw}'`));
    },
    examples: {
      wrong: [['find . -iname *.png', "find . -iname '*.png'"]],
      right: ['find . -name \\*.png', 'find src/* -name a', 'noglob find . -name *.png', 'find . -name *.o -delete'],
    },
  },
  {
    id: 'find-exec-end',
    title: 'End the command after -exec',
    why: 'The command after `-exec` must end with a separate `\\;` or `+`.',
    programs: 'find',
    appliesTo: isUnixLike,
    prefilter: `find .*-exec(dir)? ([^;+]*$|.*[{][}](.;|[+]| *[;|]))`,
    correct({ line, args, typed }) {
      const start = typed.findLastIndex((arg) => arg === '-exec' || arg === '-execdir');
      const command = args.slice(start + 1);
      const last = command.at(-1);
      if (start < 0 || !last || command.some(({ value }) => value === ';' || value === '+')) return undefined;
      if (/^\{\}(?:\\;|\+)$/.test(last.raw)) return [replace(last, `{} ${last.raw.slice(2)}`)];
      if (!command.some(({ value }) => value === '{}') || /[\\;$]/.test(last.raw)) return undefined;
      return /^\s*;\s*$/.test(line.slice(last.end))
        ? [{ start: last.end, end: line.length, text: ' \\;' }]
        : [insertAfter(last, ' \\;')];
    },
    examples: {
      wrong: [
        ['find . -exec wc -l {}', 'find . -exec wc -l {} \\;'],
        ['find . -exec wc -l {} ;', 'find . -exec wc -l {} \\;'],
        ['find . -exec wc -l {}\\;', 'find . -exec wc -l {} \\;'],
      ],
      right: ['find . -exec wc -l {} +', "find . -exec wc -l {} ';' | sort"],
    },
  },
];
