import { isIPv4, isIPv6 } from 'node:net';
import type { Shell } from '../shells/shell.ts';
import { invocationsOf } from '../syntax/invocations.ts';
import { nameSet } from '../syntax/name-set.ts';
import { SSH_VALUED, skipOptions } from '../syntax/wrappers.ts';

export type IdentityKind = 'HOME' | 'USER' | 'HOST' | 'EMAIL' | 'IP' | 'KEY';
export type Identity = [kind: IdentityKind, value: string];

/** Names that say nothing about a person, and help a model to understand the command. */
const PUBLIC = nameSet(
  'localhost 127.0.0.1 0.0.0.0 ::1 github.com gitlab.com bitbucket.org docker.io ghcr.io git root',
);
const DOMAIN =
  /(?<![\w.-])(?:[a-z\d-]{1,63}\.){1,8}(?:com|net|org|edu|gov|io|dev|app|ai|co|cloud|tech|info|biz|xyz|internal|intra|corp|lan|home|uk|de|fr|nl|eu|us|ca|au|jp|cn|ru|br|ch|se|no|fi|dk|es|it|nz)(?![\w-]|\.\w)|(?<![\w./-])(?!(?:settings|config|env)\.)[a-z\d-]{1,63}\.local\b(?!\.\w)/gi;
const PATTERNS: [IdentityKind, RegExp][] = [
  [
    'KEY',
    /(?<![^\s='"])([^\s='"]{0,200}(?:\.ssh[/\\](?!config|known_hosts|authorized_keys)[^\s'"]{1,200}|\bid_(?:rsa|dsa|ecdsa|ed25519)[\w.-]{0,80}|\.(?:pem|ppk)\b))/g,
  ],
  ['USER', /(?:\/home|\/Users|\\Users)[/\\]([\w.-]{1,64})/g],
  ['USER', /:\/\/([\w.-]{1,64})(?::[^\s@]{0,300})?@/g],
  ['HOST', /:\/\/(?:[^\s/@]{0,300}@)?([a-z][\w.-]{0,250})/gi],
  ['HOST', /(?:^|\s)(?:\/\/|\\\\)([a-z][\w.-]{0,250})/gi],
  ['HOST', /--(?:host(?:name)?|server)[= ]([a-z][\w.-]{0,250})/gi],
  ['HOST', /\b[A-Z_]{0,30}HOST=([a-zA-Z][\w.-]{0,250})(?![\w.-]|:\/\/)/g],
  ['USER', /(?:--user(?:name)?[= ]|\b[A-Z_]{0,30}USER(?:NAME)?=)([a-zA-Z][\w.-]{0,64})/g],
];
const REMOTE_SHELLS = nameSet(
  'ssh mosh sftp ssh-copy-id autossh telnet ping ping6 traceroute mtr dig host nslookup nc',
);
const COPIERS = nameSet('scp rsync sshfs');
const TAKES_LOGIN =
  /^(?:mysql\w*|mariadb\S*|psql|pg_\w+|mongo\w*|redis-cli|sqlcmd|ldap\w+|mosquitto_\w+|ipmitool|smbclient|curl|sudo|docker|ansible\S*)$/;

/** The names and addresses in a command that point at a person or their machines. */
export function findIdentities(command: string, shell: Shell): Identity[] {
  const found: Identity[] = PATTERNS.flatMap(([kind, pattern]) =>
    [...command.matchAll(pattern)].map((match): Identity => [kind, match[1]!]),
  );
  const remote = remoteNames(command, shell);
  for (const [address, user, host] of command.matchAll(
    /(?<![\w.+%-])([\w.+%-]{1,64})@([a-z][\w-]{0,62}(?:\.[\w-]{1,63}){1,8})/gi,
  )) {
    const isLogin = PUBLIC.has(user!) || remote.some(([, value]) => value === host) || command.includes(`//${address}`);
    found.push(
      ...((isLogin
        ? [
            ['USER', user],
            ['HOST', host],
          ]
        : [['EMAIL', address]]) as Identity[]),
    );
  }
  for (const [address] of command.matchAll(
    /(?<![\d.])\d{1,3}(?:\.\d{1,3}){3}(?!\d)|(?<![\w:])[\da-f]{0,4}(?::[\da-f]{0,4}){2,7}(?![\w:])/gi,
  )) {
    if (isIPv4(address) || (isIPv6(address) && /\d/.test(address))) found.push(['IP', address]);
  }
  for (const [domain] of command.matchAll(DOMAIN)) found.push(['HOST', domain]);
  return [...found, ...remote].filter(([, value]) => value !== '' && !PUBLIC.has(value));
}

function remoteNames(command: string, shell: Shell): Identity[] {
  return invocationsOf(command, shell).flatMap(({ program, args, ownArgs }) => {
    const values = args.slice(0, ownArgs).map(({ value }) => value);
    const after = (flag: RegExp): string[] =>
      values.flatMap((value, index) => (flag.test(values[index - 1] ?? '') ? [value] : []));
    const isSsh = REMOTE_SHELLS.has(program);
    const targets = [
      ...(isSsh
        ? [
            ...values.slice(skipOptions(args, SSH_VALUED)).slice(0, 1),
            ...after(/^-J$/).flatMap((hops) => hops.split(',')),
          ]
        : []),
      ...(COPIERS.has(program) ? values.filter((value) => /^[\w.@-]{2,}:/.test(value)) : []),
      ...(TAKES_LOGIN.test(program) && program !== 'curl'
        ? [...after(/^-[hHS]$/), ...values.flatMap((value) => /^-h(\w.+)/.exec(value)?.[1] ?? [])]
        : []),
    ].flatMap((target): Identity[] => {
      const [, user = '', host = ''] = /^(?:([\w.-]+)@)?([a-z][\w.-]*(?![\w.-]|:\/\/))?/i.exec(target)!;
      return [
        ['USER', user],
        ['HOST', host],
      ];
    });
    const tunnels = isSsh
      ? after(/^-[LR]$/).flatMap((spec) => spec.split(':').filter((part) => /^[a-z][\w.-]*$/i.test(part)))
      : [];
    const users = isSsh
      ? after(/^-l$/)
      : TAKES_LOGIN.test(program)
        ? [...after(/^-[uU]$/), ...values.flatMap((value) => /^-u([a-z].+)/.exec(value)?.[1] ?? [])]
        : [];
    const keys = /^s(?:sh|cp|ftp)/.test(program)
      ? [
          ...after(program === 'ssh-keygen' ? /^-f$/ : /^-i$/),
          ...(program === 'ssh-add' ? values.filter((value) => !value.startsWith('-')) : []),
        ]
      : [];
    return [
      ...targets,
      ...tunnels.map((host): Identity => ['HOST', host]),
      ...users.map((user): Identity => ['USER', /^[a-z][\w.-]*/i.exec(user)?.[0] ?? '']),
      ...keys.map((key): Identity => ['KEY', key]),
    ];
  });
}
