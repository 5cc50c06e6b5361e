import { stageOf } from '../../../core/programs/stages.ts';
import { valueStart } from '../../../shells/syntax/options.ts';
import { sum } from '../../../system/collections.ts';
import type { HistoryEntry } from '../habits.ts';
import type { Example, Lesson, LessonMatch } from '../lesson.ts';
import { firstUnfixed, repeatedGroups } from './findings.ts';
import { isFixedPath } from './folders.ts';
import { sshConfig } from './ssh-config.ts';

type Options = [keyword: string, value: string][];

const KEYWORDS = new Map([
  ['-p', 'Port'],
  ['-l', 'User'],
  ['-i', 'IdentityFile'],
  ['-J', 'ProxyJump'],
]);
const DESTINATION = /^(?:(\w[\w.-]*)@)?(\w[\w.-]*)$/;
const PLAIN_VALUE = /^[\w~/][\w./@:,-]*$/;
const SHORTEST = 20;

interface Login {
  occurrence: HistoryEntry;
  host: string;
  options: Options;
  /** The line up to the remote command. */
  text: string;
}

export const sshHost: Lesson = {
  id: 'ssh-host',
  title: 'Give a server a short name in ~/.ssh/config',
  find(habits, env) {
    const runs = habits.runs('ssh');
    const logins = runs.flatMap((occurrence) => loginOf(occurrence) ?? []);
    const findings = repeatedGroups(logins, ({ options }) => options.join()).flatMap(([, same]): LessonMatch | [] => {
      const { host, options, text } = same.at(-1)!;
      const config = sshConfig(env);
      const isFree = (name: string): boolean =>
        name !== host && !config.describes(name) && !runs.some(({ line }) => line.split(/[ @]/).includes(name, 1));
      const label = labelOf(same.at(-1)!);
      const name = [label, `${label}1`, `${label}2`].find(isFree);
      if (!name) return [];
      const entry = [`Host ${name}`, ...options.map((option) => `  ${option.join(' ')}`)].join('\n');
      return {
        occurrences: same.map(({ occurrence }) => occurrence),
        keystrokesSaved: sum(same, (login) => login.text.length - `ssh ${name}`.length),
        why: `You spell out how to reach ${host} each time. With this entry in ~/.ssh/config, ssh ${name} is enough, and scp, rsync and git know the name too.`,
        fix: entry,
        change: config.isWhole && env.mayStore(text) ? { to: 'ssh', host: name, options } : undefined,
        // A new name would also lose what the config says about the old one.
        alreadyFixed: config.describes(host),
      };
    });
    return firstUnfixed(findings);
  },
};

function labelOf({ host, options }: Login): string {
  const label = /^[a-z][\w-]*/i.exec(host)?.[0].toLowerCase() ?? 'server';
  // The last part of a host's name may be a top-level domain such as .dev.
  const stage = stageOf(
    options.map(([keyword, value]) => (keyword === 'HostName' ? value.replace(/\.(?:dev|test|qa)$/, '') : value)),
  );
  return stage && stageOf([label]) !== stage ? `${label}-${stage}` : label;
}

/** Only where a Host entry can say all that the line does. */
function loginOf(occurrence: HistoryEntry): Login | undefined {
  if (occurrence.failed || !occurrence.typed.startsWith('ssh ')) return undefined;
  const words = occurrence.line.split(' ');
  const options = new Map<string, string>();
  let at = 1;
  for (; at < words.length; at++) {
    const word = words[at]!;
    const [flag, keyword] = [...KEYWORDS].find(([option]) => valueStart(word, option)) ?? [];
    const [, user, host] = DESTINATION.exec(word) ?? [];
    if (flag && keyword && !options.has(keyword)) options.set(keyword, word.slice(flag.length) || (words[++at] ?? ''));
    else if (word.startsWith('-')) return undefined;
    else if (options.has('HostName')) break;
    else if (!host) return undefined;
    else options.set('HostName', host).set('User', options.get('User') ?? user ?? '');
  }
  if (options.get('User') === '') options.delete('User');
  const [host, text] = [options.get('HostName'), words.slice(0, at).join(' ')];
  const isPlain = [...options.values()].every((value) => PLAIN_VALUE.test(value));
  if (!host || !isPlain || text.length < SHORTEST || !isFixedPath(options.get('IdentityFile') ?? '/none'))
    return undefined;
  return { occurrence, host, text, options: [...options].sort() };
}

const LOGIN = 'ssh -i ~/.ssh/work.pem -p 2222 deploy@build.example.com';
export const examples: Example[] = [
  {
    lines: [LOGIN],
    fix: 'Host build\n  HostName build.example.com\n  IdentityFile ~/.ssh/work.pem\n  Port 2222\n  User deploy',
  },
  {
    lines: [`${LOGIN} uptime`],
    files: { '.ssh/config': 'Host build\n  HostName other.example.org' },
    fix: 'Host build1',
  },
  { lines: [LOGIN], files: { '.ssh/config': 'Include work', '.ssh/work': 'Host b\n  HostName build.example.com' } },
  { lines: [LOGIN], files: { '.ssh/config': 'Host *.example.com\n  ProxyJump gate' } },
  { lines: ['ssh -p2222 deploy@build.example.com'], fix: 'Port 2222' },
  { lines: ['ssh -T git@git.example.com'] },
  { lines: ['ssh -i work.pem deploy@build.example.com'] },
  { lines: ['ssh build'] },
  { lines: ['ssh admin@db.prod.example.com'], fix: 'Host db-prod\n' },
  { lines: ['ssh admin@db.staging.example.com'], fix: 'Host db-staging\n' },
  { lines: ['ssh -i ~/.ssh/prod.pem admin@192.0.2.7'], fix: 'Host server-prod\n' },
  { lines: ['ssh admin@prod-db.example.com'], fix: 'Host prod-db\n' },
];
