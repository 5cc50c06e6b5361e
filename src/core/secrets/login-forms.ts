import { nameSet } from '../../shells/syntax/name-set.ts';
import { WELL_KNOWN_PROGRAMS } from '../../shells/syntax/well-known.ts';
import { mustMask } from './classifier.ts';
import { strengthOf } from './names.ts';
import type { ArgumentSecret } from './secret.ts';
import { isValue } from './value-forms.ts';

/** Programs to which `-p`, `-u` and `a:b` mean something else. */
const NO_LOGINS =
  nameSet(`journalctl ps top htop lsof strace pgrep git diff patch docker podman kubectl ssh scp sftp rsync cp mkdir install sudo su
  systemd-run nsenter unshare ss netstat nc ncat nmap tar psql pg_dump pg_restore redis-cli sqlmap ffuf cargo pytest chown tmux
  xargs sed sort perl ping read iperf iperf3 pidstat iotop crontab gcc make mvn go ls cd mv rm touch cat echo systemctl
  type typeset declare which command`);
/** Programs whose tasks, such as `make:listener`, look like `user:password`. */
const TASK_RUNNERS = nameSet(
  'php artisan sail symfony console composer rake rails bundle gradle gradlew mvnw heroku drush nx',
);
const INTERPRETER = /^(?:python[\d.]*|ruby|node|java|bash|sh)$/;
const USER_FLAG =
  /^(?:-[uUl]$|-u[a-z]{3,30}$|(?:--?|\/)(?:[a-z]{1,12}-)?(?:user(?:-?name)?|login|e?mail|account)(?:[=:]|$)|\/[uU](?::|$))/;
const PASSWORD_FLAG = /^(?:-[pP]|\/[pP])$/;
const GLUED_PASSWORD = /^(?:-[pP]=?|\/[pP]:)(?=.)/;
/** Flags that may stand for key, secret, password or auth, but often mean something else. */
const VAGUE_FLAG = /^-[kKswa]$/;
const LOGIN_FLAG = /^--?(?:[\w-]{1,20}-)?(?:auth|creds|credentials|login|user)$|^-[uU]$/;
const LOGIN_VERB =
  /^(?:log-?in|sign-?in|auth|authenticate|authorize|register|unlock|(?:[a-z]{1,12}-?)?(?:token|password|passwd|passphrase)|(?:api|set)-?key)$/;
const USER_AND_PASSWORD = /^((?:[\w.-]{1,100}[/\\])?)[A-Za-z_][\w.@-]{0,63}:(?=[^/\\:])/;
const PORTS = /^\d{1,5}(?:[:.,/-][\d:.,/-]*)?(?:tcp|udp)?$/;
/** Only this many leading arguments are searched for a subcommand. */
const VERB_REACH = 4;

interface LoginContext {
  program: string;
  args: string[];
  /** Nothing is known of the program, so the form of the arguments is the only evidence. */
  isUnknownProgram: boolean;
  namesUser: boolean;
  /** Where a subcommand such as `login` stands, or -1. */
  verb: number;
}

/** A way in which programs of all kinds take a password. */
interface LoginForm {
  /** Where the password starts in the argument at `index`, if it holds one. */
  start: (arg: string, index: number, call: LoginContext) => number | undefined;
  /** The form has other uses too, so it is tried only on unknown programs, and a value of letters alone is masked nowhere else. */
  isGuess?: true;
  example: string;
}

export const LOGIN_FORMS: LoginForm[] = [
  {
    example: 'tool -l sam -p {W}',
    start: (arg, index, { args, namesUser }) =>
      namesUser && PASSWORD_FLAG.test(args[index - 1] ?? '') && /^[^-/].{3}/.test(arg) && !PORTS.test(arg)
        ? 0
        : undefined,
  },
  {
    example: 'tool /u:sam /p:{W}',
    start: (arg, _, { namesUser }) => {
      const start = namesUser ? GLUED_PASSWORD.exec(arg)?.[0].length : undefined;
      return start && mustMask(arg.slice(start), 'guess') ? start : undefined;
    },
  },
  {
    example: 'tool --proxy-auth sam:{W}',
    start: (arg, index, { args }) => {
      const flag = /^-[\w-]{1,40}(?==)/.exec(arg)?.[0];
      const from = flag ? flag.length + 1 : 0;
      const user = LOGIN_FLAG.test(flag ?? args[index - 1] ?? '') ? USER_AND_PASSWORD.exec(arg.slice(from)) : null;
      return user && !PORTS.test(arg.slice(from + user[0].length)) ? from + user[0].length : undefined;
    },
  },
  {
    example: 'tool example.com/sam:{W}',
    isGuess: true,
    start: (arg, index, { program, isUnknownProgram }) => {
      const [user, domain] = USER_AND_PASSWORD.exec(arg) ?? [];
      // `sam@host:file` is a place to copy to.
      if (!user || user.includes('@') || !isUnknownProgram || TASK_RUNNERS.has(program)) return undefined;
      const value = arg.slice(user.length);
      // As the first argument, `make:something` is a subcommand.
      return mustMask(value, 'guess') && (domain || index > 0 || mustMask(value, 'position')) ? user.length : undefined;
    },
  },
  {
    example: 'tool open -p {W}',
    isGuess: true,
    start: (arg, index, { args, isUnknownProgram, namesUser, verb }) => {
      const flag = args[index - 1] ?? '';
      const mayTakeOne = /^-[pPk]$/.test(flag) || ((namesUser || verb >= 0) && VAGUE_FLAG.test(flag));
      return isUnknownProgram && mayTakeOne && mustMask(arg, 'guess') ? 0 : undefined;
    },
  },
  {
    example: 'tool -key={W}',
    isGuess: true,
    start: (arg, index, { args, isUnknownProgram }) => {
      const glued = /^--?[\w-]{2,40}=/.exec(arg)?.[0] ?? '';
      const flag = glued || (args[index - 1] ?? '');
      return isUnknownProgram && flag.startsWith('-') && strengthOf(flag) && mustMask(arg.slice(glued.length), 'guess')
        ? glued.length
        : undefined;
    },
  },
  {
    example: 'tool login sam {W}',
    isGuess: true,
    start: (arg, index, { args, isUnknownProgram, verb }) => {
      const followsVerb = verb >= 0 && index > verb && index <= verb + 2 && !args[index - 1]!.startsWith('-');
      return isUnknownProgram && followsVerb && mustMask(arg, 'guess') ? 0 : undefined;
    },
  },
];

const SURE_FORMS = LOGIN_FORMS.filter(({ isGuess }) => !isGuess);

/** Passwords that are recognized by the form of the arguments, for any program. */
export function inLoginForms(program: string, args: string[], hasRules: boolean): ArgumentSecret[] {
  if (NO_LOGINS.has(program)) return [];
  const call: LoginContext = {
    program,
    args,
    isUnknownProgram: INTERPRETER.test(program) || !(hasRules || WELL_KNOWN_PROGRAMS.has(program)),
    namesUser: args.some((arg, index) => USER_FLAG.test(arg) && !(arg === '-l' && args[index + 1]?.startsWith('-'))),
    verb: args.slice(0, VERB_REACH).findIndex((arg) => LOGIN_VERB.test(arg)),
  };
  // Guesses apply only to unknown programs.
  const forms = call.isUnknownProgram ? LOGIN_FORMS : SURE_FORMS;
  const secrets: ArgumentSecret[] = [];
  args.forEach((arg, index) => {
    for (const { start: startIn, isGuess } of forms) {
      const start = startIn(arg, index, call);
      if (start === undefined || !isValue(arg.slice(start))) continue;
      const severity = mustMask(arg.slice(start), 'position') ? 'medium' : 'low';
      secrets.push(
        isGuess ? { index, start, rule: 'possible-password', severity } : { index, start, rule: 'password-argument' },
      );
    }
  });
  return secrets;
}
