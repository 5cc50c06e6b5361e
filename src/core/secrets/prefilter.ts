// A cheap test that runs before the secret rules. Parsing every line of a history is too slow, and a shell hook cannot
// start coach for every command, so the rules only see a line that passes this prefilter:
//
// - in lower case, it contains one of `KEYWORDS`, has one of `RULED_PROGRAMS` as a word, or matches one of `PATTERNS`;
// - or, as typed, it matches one of `CASED_PATTERNS`.
//
// A pattern that matches too much only costs time. A missing one disables its rule, and the secret leaks. Token shapes and
// program rules supply their own. For a text rule, a login form or a secret name, add a keyword or pattern here. If you forget,
// tests/core/secrets/prefilter.test.ts fails and names the rule.
//
// The shell hooks use the same lists, so a pattern must mean the same in JavaScript and in POSIX ERE in the C locale.

import escapeStringRegexp from 'escape-string-regexp';
import { candidateLines } from '../../shells/syntax/candidate-lines.ts';
import { PROGRAM_RULES } from './program-rules.ts';
import { SHAPES } from './shapes.ts';

const NAME_KEYWORDS = 'pass secret token key cookie sess psk jwt bearer salt'.split(' ');
/** As plain keywords, these would also match `credential.helper`, `author`, `pwd`, `inside` and `path`. */
const NAME_PATTERNS = [
  'cred(s|[^a-z]|$)',
  'credential([^.]|[.][^h]|$)',
  'auth([^o]|o[^r]|ori[sz]|$)',
  'pw([^d]|d.)',
  '(sid|otp|pin|pat)[^a-z]',
];
/** For the text rules `expect-password` and `sql-password`. */
const TEXT_KEYWORDS = ['assword', 'identified'];
/** Subcommands that a password may follow. */
const LOGIN_KEYWORDS = ['login', 'log-in', 'signin', 'sign-in', 'register', 'unlock'];
/** For a password piped into `base64`, and the text rule `short-field`. */
const OTHER_KEYWORDS = ['base64', '&p=', ',p='];
const WORD_START = '(^|[ \t/\\\\\'"`(;|&={!])';
const WORD_END = '([.]exe|[\'";)<]|[^!-~]|$)';
const USER_FLAG = '[-/](u|l|[a-z-]{0,15}(user|mail|account))';
const BASE64 = '[A-Za-z0-9+]';

/** The programs whose rules have no prefilter of their own. A trailing `*` is a wildcard. */
export const RULED_PROGRAMS: string[] = [
  ...new Set(PROGRAM_RULES.flatMap(({ programs, prefilter }) => (prefilter ? [] : programs.split(' ')))),
];
const RULED_PROGRAM = `${WORD_START}(${RULED_PROGRAMS.join('|').replaceAll('*', '[a-z0-9_-]*')})${WORD_END}`;

export const KEYWORDS: string[] = [
  ...NAME_KEYWORDS,
  ...TEXT_KEYWORDS,
  ...LOGIN_KEYWORDS,
  ...OTHER_KEYWORDS,
  ...SHAPES.flatMap(({ keywords }) => keywords.map((keyword) => keyword.toLowerCase())),
];

export const PATTERNS: string[] = [
  ...NAME_PATTERNS,
  // A password in a URL, `user:password`, and the value of `-u`.
  ':[^ \t]{0,255}@',
  `${WORD_START}[a-z0-9_.-]{1,64}:[^ /:\\\\][^ /:]{6}`,
  '(-u|user)[ =][!-~]{1,100}:',
  // `-p` or `-k` with a long value, and `-p` or a vaguer flag on either side of a user.
  ` ['"]?(-[pk][ =]?|/p[ :]|-[aw])[!-,0-~][!-.0-~]{6}`,
  ` ${USER_FLAG}(.{0,255} )?(-[pkswa]|/p)[ =:]`,
  ` [-/][pkswa] .{0,255} ${USER_FLAG}`,

  ...new Set(PROGRAM_RULES.flatMap(({ prefilter }) => prefilter ?? [])),
];

const RUN = '[A-Za-z0-9_+/-]';
const CHANGE = '([a-z][A-Z0-9]|[A-Z][0-9]|[0-9][a-zA-Z])';

/**
 * A random value matches all of these: it is long, has a long piece with a capital or a digit, and either changes
 * between kinds of character three times or is hexadecimal.
 */
export const RANDOM_PATTERNS: string[] = [
  `${RUN}{20}`,
  `[A-Z0-9]${BASE64}{11}|${BASE64}{5}[A-Z0-9]${BASE64}{5}|${BASE64}{11}[A-Z0-9]`,
  `${CHANGE}${RUN}*${CHANGE}${RUN}*${CHANGE}|[0-9a-fA-F]{32}`,
];
export const LONE_PASSWORD = '^[A-Za-z0-9*?]{0,63}[0-9!@#$%^&+][A-Za-z0-9!@#$%^&*+?]{0,63}$';

/** One of the random patterns is enough for a history, which is searched in a single pass. */
export const CASED_PATTERNS: string[] = [RANDOM_PATTERNS[1]!, LONE_PASSWORD];

/** Matches every name that `strengthOf` rates as secret. */
export const NAME_PREFILTER: RegExp = new RegExp([...NAME_KEYWORDS, ...NAME_PATTERNS].join('|'), 'i');

// With the flags that `candidateLines` uses, this long pattern is compiled once for both.
const PREFILTER = new RegExp(
  [KEYWORDS.toSorted().map(escapeStringRegexp).join('|'), RULED_PROGRAM, ...PATTERNS].join('|'),
  'gm',
);
const CASED_PREFILTER = new RegExp(CASED_PATTERNS.join('|'), 'm');

/** False where no rule about names, programs or flags can find anything. */
export function mayNameSecret(command: string): boolean {
  return command.toLowerCase().search(PREFILTER) >= 0;
}

/** The indexes of the commands that may hold a secret. */
export function secretCandidates(commands: string[]): Set<number> {
  const lowered = commands.map((command) => command.toLowerCase());
  return new Set([...candidateLines(lowered, PREFILTER), ...candidateLines(commands, CASED_PREFILTER)]);
}
