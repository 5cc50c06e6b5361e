import os from 'node:os';
import type { Shell } from '../../shells/shell.ts';
import { type Invocation, invocationsOf } from '../../shells/syntax/invocations.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { skipOptions } from '../../shells/syntax/options.ts';
import { type Span, sourceSpans, type Word } from '../../shells/syntax/tokens.ts';
import { SSH_VALUED } from '../../shells/syntax/wrappers.ts';
import { VERSION_CONTROL } from '../programs/programs.ts';
import { blanks, capturedSpan, MASK } from './secret.ts';
import { isPublicWord, PIECE } from './vocabulary/vocabulary.ts';

/** Pieces joined by `-`, `_` or `.`. A name is withheld whole, since even half of `acme-merger` may be confidential. */
const NAME = new RegExp(`(?<dash>(?<![^\\s'"])-)?${PIECE.source}(?:[-_.]+${PIECE.source})*`, 'g');
const EXTENSION = /(?:\.tar)?\.[a-z][a-z\d]{0,4}$/i;
const FLAG_LENGTH = '-h'.length;

/** Positions in which even a common word is a user name or a host name. */
const PLACES = Object.values({
  homeFolder: /[/\\](?:home|Users)[/\\]([\w.-]+)/dg,
  urlHost: /(?::\/\/|(?<!\S)\\\\)([\w.-]+)/dg,
  beforeAt: /(?<![\w.+-])([\w.+-]+)@(?!latest\b)[a-z]/dgi,
  afterAt: /[\w\]}]@(?!latest\b)([a-z][\w.-]*)/dgi,
  remotePath: /(?<!\S)([\w.-]{2,}):(?:~|\/(?!\/))/dg,
  domain: /(?<![\w.-])\w[\w.-]*\.(?:com|net|org|io|internal|corp|lan)(?![\w.-])/dg,
  namedValue: /(?:--(?:user|host|author)(?:name)?[= ]|(?:USER|HOST)(?:NAME)?=)['"]?(\w[\w.-]*)(?![\w.-]|:\/\/)/dg,
  ipv6OrMac: /(?<![\w:])(?=[a-f:]{0,40}\d)[\da-f]{0,4}(?::[\da-f]{0,4}){2,7}(?![\w:])/dgi,
  date: /(?<!\d)\d+(?:\/\d+){2,}/dg,
});
const PUBLIC_HOSTS_AND_USERS = nameSet(
  'localhost 127.0.0.1 0.0.0.0 ::1 github.com gitlab.com bitbucket.org docker.io ghcr.io git root',
);
const REMOTE_SHELLS = nameSet('ssh mosh sftp ssh-copy-id');
const LOGIN_FLAG = /^-[uUhH]$/;
const DATABASE_CLIENT = /^(?:mysql|mariadb|psql|pg_|mongo|redis)/;
const MESSAGE_FLAG = /^(?:-a?m|--message|--title)$/;
const WRITES_MESSAGES = nameSet(VERSION_CONTROL, 'gh glab');
const OPTION_LEAD = /^(?:-{0,2}[\w-]+=|-a?m)/;
const PROSE = /(?<![%\w])\w\w+[,.:;!?]?\s+\w/;

/** Spans of a masked command that must not be sent to a model. They are in no order, and may overlap. */
export function findPrivate(command: string, shell: Shell): Span[] {
  const invocations = invocationsOf(command, shell);
  const placed = [
    ...PLACES.flatMap((place) => [...command.matchAll(place)].map(capturedSpan)),
    ...invocations.flatMap(logins),
  ];
  return [
    ...unlistedNames(command),
    ...placed.filter(({ start, end }) => !PUBLIC_HOSTS_AND_USERS.has(command.slice(start, end))),
    ...messages(invocations),
  ];
}

function unlistedNames(command: string): Span[] {
  const own = ownNames();
  const isPublic = (name: string): boolean => isPublicWord(name) && !own.has(name.toLowerCase());
  return [...command.replaceAll(MASK, blanks).matchAll(NAME)].flatMap(({ 0: name, index, groups }) => {
    if (isPublic(name)) return [];
    const [extension = ''] = EXTENSION.exec(name) ?? [];
    const start = index + (groups?.dash && isPublicWord(name.slice(0, FLAG_LENGTH)) ? FLAG_LENGTH : 0);
    return { start, end: index + name.length - (isPublic(extension) ? extension.length : 0) };
  });
}

/** Hosts and users that are known only by their position in a program's arguments, as in `ssh web`. */
function logins({ program, args, locate }: Invocation): Span[] {
  if (DATABASE_CLIENT.test(program)) return after(LOGIN_FLAG, args).flatMap((word) => spansOf(word, locate));
  if (!REMOTE_SHELLS.has(program)) return [];
  const hostAt = skipOptions(args, SSH_VALUED);
  return [...args.slice(hostAt, hostAt + 1), ...after(/^-[lJ]$/, args.slice(0, hostAt))]
    .filter(({ value }) => /^[\w.-]+$/.test(value))
    .flatMap((word) => spansOf(word, locate));
}

/** Commit messages and other sentences, which are private even if each word is public. Quoted code does not count. */
function messages(invocations: Invocation[]): Span[] {
  const programs = invocations.flatMap(({ name, locate }) => (name ? spansOf(name, locate) : []));
  const holdsCode = ({ start, end }: Span): boolean => programs.some((name) => name.start >= start && name.start < end);
  return invocations.flatMap(({ program, args, assignments, locate }) => {
    const flagged = WRITES_MESSAGES.has(program) ? after(MESSAGE_FLAG, args) : [];
    return [...assignments, ...args]
      .filter((word) => flagged.includes(word) || PROSE.test(word.value))
      .flatMap((word) => spansOf(word, locate, OPTION_LEAD.exec(word.value)?.[0].length))
      .filter((span) => !holdsCode(span));
  });
}

function after(flag: RegExp, args: Word[]): Word[] {
  return args.filter((_, index) => flag.test(args[index - 1]?.value ?? ''));
}

function spansOf(word: Word, locate: Invocation['locate'], from = 0): Span[] {
  return sourceSpans(word, from, word.value.length).flatMap(locate);
}

/** The current user name and host name, which may happen to be common words. */
function ownNames(): Set<string> {
  const { USER, LOGNAME, USERNAME } = process.env;
  const names = [USER, LOGNAME, USERNAME, os.hostname(), os.hostname().split('.')[0]];
  return new Set(names.flatMap((name) => (name && !PUBLIC_HOSTS_AND_USERS.has(name) ? name.toLowerCase() : [])));
}
