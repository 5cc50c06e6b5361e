import { isAssignment } from './commands.ts';
import { nameSet } from './name-set.ts';
import { skipOptions } from './options.ts';
import type { Word } from './tokens.ts';

/** What a program goes on to run: a command given as words, or shell code held in one word. */
export type Inner = { words: Word[] } | { script: Word };

export const SSH_VALUED = nameSet('-b -c -D -E -e -F -I -i -J -L -l -m -O -o -p -Q -R -S -W -w');

const ROOT_PROGRAMS = 'sudo doas run0 gsudo';
/** These run a command as another user, usually root. */
export const ROOT_WRAPPERS = nameSet(ROOT_PROGRAMS);
/** These run the rest of the line once and on this machine, so the line behaves as the wrapped command does. */
export const PREFIX_WRAPPERS = nameSet(`${ROOT_PROGRAMS} env command time nocorrect noglob`);

type Unwrap = (args: Word[]) => Inner[];

/** The line without a leading `sudo` or its like. Options such as `-u www` stay, since they tell two lines apart. */
export function withoutSudo(line: string): string {
  const space = line.indexOf(' ');
  return space > 0 && ROOT_WRAPPERS.has(line.slice(0, space)) ? line.slice(space + 1) : line;
}

/** `ssh host 'a; b'` and `watch 'a | b'` hand their words to a shell. */
function commandOrScript(words: Word[]): Inner[] {
  const [first] = words;
  if (!first) return [];
  return /\s/.test(first.value) && !isAssignment(first) ? [{ script: first }] : [{ words }];
}

/** A program that takes options, then `operands` words of its own, then a command. */
function prefix(valued = '', operands = 0): Unwrap {
  const flags = nameSet(valued);
  return (args) => {
    const at = skipOptions(args, flags) + operands;
    return commandOrScript(args.slice(operands > 0 ? skipOptions(args, flags, at) : at));
  };
}

function scriptAfter(flag: RegExp): Unwrap {
  return (args) => {
    const at = args.findIndex((word) => flag.test(word.value));
    return at < 0 ? [] : commandOrScript(args.slice(skipOptions(args, () => false, at + 1)));
  };
}

function findExec(args: Word[]): Inner[] {
  const inners: Inner[] = [];
  let words: Word[] | undefined;
  for (const word of args) {
    if (words && (word.value === ';' || word.value === '+')) words = undefined;
    else if (words) words.push(word);
    else if (/^-(?:exec|execdir|x|X|-exec|-exec-batch)$/.test(word.value)) {
      words = [];
      inners.push({ words });
    }
  }
  return inners;
}

const CONTAINER_SWITCH =
  /^(?:-[ditTPq]+|--(?:rm|detach|interactive|tty|privileged|init|read-only|no-[\w-]+|service-ports|build|quiet)|.*=.*|-[epvuw].+)$/;

function container(args: Word[]): Inner[] {
  const verb = args.findIndex((word) => word.value === 'exec' || word.value === 'run');
  if (verb < 0) return [];
  const image = skipOptions(args, (flag) => !CONTAINER_SWITCH.test(flag), verb + 1);
  return commandOrScript(args.slice(image + 1));
}

function afterDashes(args: Word[]): Inner[] {
  const at = args.findIndex((word) => word.value === '--');
  return at < 0 ? [] : commandOrScript(args.slice(at + 1));
}

function afterRun(valued: string): Unwrap {
  const rest = prefix(valued);
  return (args) => (/^(?:run|exec)$/.test(args[0]?.value ?? '') ? rest(args.slice(1)) : []);
}

/** Clients that run a command on a virtual machine: `gcloud compute ssh web --command '...'`, `vagrant ssh -- ...`. */
function onVirtualMachine(args: Word[]): Inner[] {
  if (!args.some(({ value }) => value === 'ssh' || value === 'run-command')) return [];
  const joined = args.find(({ value }) => value.startsWith('--command='));
  // Blanking the option's name keeps the offsets of the code after it.
  if (joined)
    return [{ script: { ...joined, value: joined.value.replace('--command=', (name) => ' '.repeat(name.length)) } }];
  return [...scriptAfter(/^(?:-c|-C|--command|--scripts)$/)(args), ...afterDashes(args)].slice(0, 1);
}

const asRoot = prefix('-u -g -h -p -C -D -R -T -U --user --group --host --prompt --chdir');

const TABLE: [programs: string, unwrap: Unwrap][] = [
  [ROOT_PROGRAMS, (args) => (/^(?:-l|--list)$/.test(args[0]?.value ?? '') ? [] : asRoot(args))],
  ['wsl', prefix('-d -u --distribution --user --cd')],
  ['git', (args) => (args[0]?.value === 'submodule' && args[1]?.value === 'foreach' ? prefix()(args.slice(2)) : [])],
  ['env', prefix('-u -C --unset --chdir')],
  ['command', (args) => (/^-[vVsq]/.test(args[0]?.value ?? '') ? [] : prefix()(args))],
  ['builtin nohup time noglob nocorrect setsid caffeinate busybox eval unbuffer proxychains torsocks winpty', prefix()],
  ['exec', prefix('-a')],
  ['npx bunx pnpx uvx', prefix('-p --package --from')],
  ['nice ionice stdbuf', prefix('-n -c -o -e -i')],
  ['timeout gtimeout', prefix('-s -k --signal --kill-after', 1)],
  ['chroot flock taskset', prefix('-w', 1)],
  ['watch', prefix('-n --interval')],
  ['xargs gxargs parallel', prefix('-I -n -P -L -d -E -s -a -j -J --max-args --max-procs --delimiter --jobs')],
  ['sshpass', prefix('-p -f -d -P')],
  ['ssh', prefix([...SSH_VALUED].join(' '), 1)],
  ['pssh parallel-ssh pdsh clush', prefix('-h -H -l -p -t -o -e -w -x -g')],
  ['gcloud az fly flyctl vagrant', onVirtualMachine],
  ['ansible', scriptAfter(/^(?:-a|--args)$/)],
  ['sh bash zsh dash ksh ash fish su runuser', scriptAfter(/^(?:-[a-z]{0,4}c[a-z]{0,3}|--command)$/)],
  ['pwsh powershell cmd', scriptAfter(/^(?:-c|-command|\/c)$/i)],
  ['find fd gfind', findExec],
  ['docker podman nerdctl docker-compose podman-compose', container],
  ['kubectl oc k aws-vault op doppler lxc incus', afterDashes],
  ['bundle poetry uv pipenv pnpm yarn npm', afterRun('--with --python')],
];

export const WRAPPERS: ReadonlyMap<string, Unwrap> = new Map(
  TABLE.flatMap(([programs, unwrap]) => [...nameSet(programs)].map((program) => [program, unwrap] as const)),
);
