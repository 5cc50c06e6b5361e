import { isPosix, isUnixLike, type MistakeRule, replace } from './rule.ts';

const CURLY_QUOTED = /(?<=^|[ =])(?:[“”]([^“”"]*)[“”]|‘([^‘’']*)’)/g;
/** A URL with a query, and the `&name=value` pairs that the shell cuts off. */
const URL_WITH_QUERY =
  /^https?:\/\/[^\s'"\\&;|<>()$`]*\?[^\s'"\\&;|<>()$`]*(?:&[\w.%[\]-]+=[^\s'"\\&;|<>()$`]*)+(?=[\s;|)]|$)/;

export const QUOTING_RULES: MistakeRule[] = [
  {
    id: 'pasted-prompt',
    title: 'Leave out the prompt when you paste',
    why: 'The `$` at the start is the prompt of the page that the line was copied from, not part of the command.',
    appliesTo: isUnixLike,
    prefilter: '^[$] +[A-Za-z./~]',
    correct: ({ name, args: [first] }) =>
      name.raw === '$' && name.start === 0 && first ? [{ start: 0, end: first.start, text: '' }] : undefined,
    examples: { wrong: [['$ npm install', 'npm install']], right: ['$EDITOR notes.txt', 'echo $ npm'] },
  },
  {
    id: 'typographic-quotes',
    title: 'Use straight quotes',
    why: 'The shell treats curly quotes, which come from web pages and documents, as ordinary characters.',
    appliesTo: isUnixLike,
    prefilter: '[ =](“|”|‘)',
    correct({ line, args, assignments }) {
      // Tab completion escapes the spaces in a file name that really holds curly quotes.
      if (line.includes('\\ ')) return undefined;
      const unquoted = [...assignments, ...args].flatMap(({ parts }) => parts).filter(({ quoted }) => !quoted);
      return [...line.matchAll(CURLY_QUOTED)]
        .filter(({ index }) =>
          unquoted.some(({ kind, start, end }) => kind === 'text' && start <= index && index < end),
        )
        .map(({ index, 0: all, 1: double, 2: single }) =>
          replace({ start: index, end: index + all.length }, double === undefined ? `'${single}'` : `"${double}"`),
        );
    },
    examples: {
      wrong: [
        ['git commit -m “first draft”', 'git commit -m "first draft"'],
        ['grep ‘a b’ notes.txt', "grep 'a b' notes.txt"],
      ],
      right: ['echo "she said “yes” twice"', 'cat Sam’s.txt', 'open “Draft”\\ 2.pdf'],
    },
  },
  {
    id: 'unquoted-url',
    title: 'Quote a URL that contains &',
    why: 'An unquoted `&` ends the command, so the rest of the URL is lost.',
    appliesTo: isPosix,
    prefilter: `(^|[^"'])https?://[^ "']*[?][^ "']*&[^ &]+=`,
    correct: ({ line, args }) =>
      args.flatMap(({ start }) => {
        const [url] = URL_WITH_QUERY.exec(line.slice(start)) ?? [];
        return url ? replace({ start, end: start + url.length }, `'${url}'`) : [];
      }),
    examples: {
      wrong: [['curl https://example.com/?q=a&page=2 | jq .', "curl 'https://example.com/?q=a&page=2' | jq ."]],
      right: ['curl https://example.com/?q=a & sleep 1', 'curl https://example.com/?q=a\\&page=2'],
    },
  },
];
