import { anyOf, nameSet } from '../../shells/syntax/name-set.ts';
import { type Call, type Edit, isPosix, isUnixLike, type MistakeRule } from './rule.ts';

const ROOT_FOLDERS = 'etc proc sys boot root usr lib';
/** Users own these, although they are inside root's folders. */
const USER_OWNED = /^\/(?:usr\/(?:local|home)|proc\/self)\//;
const FILTERS = 'sort uniq sed awk grep cut tr head tail jq cat tac';

/** The file that the call's one redirection of standard output writes, and the span of that redirection. */
function outputOf({ line, redirects }: Call): (Edit & { appends: boolean; file: string }) | undefined {
  const [output, another] = redirects.filter(({ operator }) => /^1?>>?$/.test(operator));
  if (!output?.target || another) return undefined;
  const { operator, target } = output;
  const start = line.lastIndexOf(operator, target.start);
  return { start, end: target.end, text: target.raw, file: target.value, appends: operator.endsWith('>>') };
}

function endsCommand(line: string, at: number): boolean {
  return /^\s*(?:$|;|&&|\|\|)/.test(line.slice(at));
}

export const REDIRECT_RULES: MistakeRule[] = [
  {
    id: 'sudo-redirect',
    title: 'Write to a protected file with sudo tee',
    why: 'Your own shell opens the file after `>`, so sudo gives it no right to write there.',
    programs: 'sudo',
    appliesTo: isUnixLike,
    prefilter: `sudo .*> *["']?/${anyOf(ROOT_FOLDERS)}/`,
    correct(call) {
      const { line, name, typed, args } = call;
      const output = outputOf(call);
      if (!output || typed.length > 0 || !endsCommand(line, output.end) || USER_OWNED.test(output.file))
        return undefined;
      if (!output.file.startsWith('/') || !nameSet(ROOT_FOLDERS).has(output.file.split('/')[1]!)) return undefined;
      // tee would empty a file that the command is still reading.
      if (args.some(({ value }) => value === output.file)) return undefined;
      const tee = `${line[output.start - 1] === ' ' ? '' : ' '}| sudo tee ${output.appends ? '-a ' : ''}${output.text}`;
      const needsNoRoot = args[0]?.raw === 'echo' || args[0]?.raw === 'printf';
      return [{ ...output, text: tee }, ...(needsNoRoot ? [{ start: name.start, end: args[0]!.start, text: '' }] : [])];
    },
    examples: {
      wrong: [
        ['sudo echo 1 > /proc/sys/vm/swappiness', 'echo 1 | sudo tee /proc/sys/vm/swappiness'],
        ['sudo cat extra >>/etc/hosts', 'sudo cat extra | sudo tee -a /etc/hosts'],
      ],
      right: ['sudo dmesg > dmesg.txt', "sudo sh -c 'echo 1 > /etc/flag'", 'sudo make > /dev/null'],
    },
  },
  {
    id: 'redirect-order',
    title: 'Redirect errors last',
    why: 'Redirections apply from left to right, so `2>&1` before `>` leaves errors on the terminal.',
    appliesTo: isUnixLike,
    prefilter: '2>&1 +1?>',
    correct(call) {
      const { line, redirects, consumer } = call;
      const output = outputOf(call);
      // Before a pipe, in a substitution or with /dev/null, this order is the usual way to keep only the errors.
      if (!output || consumer || redirects.length !== 2 || output.file.startsWith('/dev/')) return undefined;
      const start = line.slice(0, output.start).search(/2>&1 +$/);
      if (start < 0 || !/^\s*(?:$|;|&|\|\|)/.test(line.slice(output.end)) || /\$\(|`|[)}] *\|/.test(line))
        return undefined;
      return [{ start, end: output.end, text: `${line.slice(output.start, output.end)} 2>&1` }];
    },
    examples: {
      wrong: [['make 2>&1 >> build.log', 'make >> build.log 2>&1']],
      right: ['make 2>&1 >out.log | grep error', 'errors=$(make 2>&1 >out.log)', 'make 2>&1 >/dev/null'],
    },
  },
  {
    id: 'overwritten-input',
    title: 'Do not redirect into the file that you read',
    why: 'The shell empties the file after `>` before the command reads it; `sort -o`, and `sponge` from moreutils, write only afterwards.',
    programs: FILTERS,
    appliesTo: isPosix,
    prefilter: `(^|[;&|] *)${anyOf(FILTERS)} [^>]*[^ >2] *> *[^ >&/]|(^|[;&|] *)${anyOf(FILTERS)} [^>]* /[^>]*> */[^d]`,
    correct(call) {
      const output = outputOf(call);
      if (!output || output.appends || output.file.startsWith('/dev/') || call.wrapper) return undefined;
      if (!/^\s*(?:$|;|&&)/.test(call.line.slice(output.end))) return undefined;
      let source: Pick<Call, 'program' | 'args' | 'redirects' | 'upstream'> = call;
      while (source.upstream[0]) source = source.upstream[0];
      const { program, args, redirects } = source;
      const operands = args.filter(({ raw }) => !raw.startsWith('-'));
      // The first operand of these is a pattern or a script.
      const files = program === 'tr' ? [] : operands.slice(/^(?:sed|awk|grep|jq)$/.test(program) ? 1 : 0);
      const inputs = [...files, ...redirects.flatMap(({ operator, target }) => (operator === '<' && target) || [])];
      if (!nameSet(FILTERS).has(program) || !inputs.some(({ raw }) => raw === output.text)) return undefined;
      // A temporary file could overwrite one of that name, and moving it into place would lose a link and the file's mode.
      return [{ ...output, text: `${call.program === 'sort' ? '-o' : '| sponge'} ${output.text}` }];
    },
    examples: {
      wrong: [
        ['sort names > names', 'sort names -o names'],
        ['cat a.json | jq . > a.json', 'cat a.json | jq . | sponge a.json'],
      ],
      right: ['sort names > sorted', 'grep todo notes > todo', 'echo a | cat > a'],
    },
  },
];
