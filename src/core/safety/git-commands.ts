import { nameSet } from '../../shells/syntax/name-set.ts';
import { skipOptions } from '../../shells/syntax/options.ts';
import type { Word } from '../../shells/syntax/tokens.ts';
import type { Proposal } from './rule.ts';
import { RuleContext } from './rule-context.ts';

const GIT_VALUED = nameSet('-C -c --git-dir --work-tree --namespace');

/** The arguments with which each subcommand can lose work. The rules, the guard and the shortcuts all go by this table. */
const LOSES_WORK = new Map<string, (call: RuleContext) => unknown>([
  ['restore', (call) => !call.flag('S', '--staged') || call.flag('W', '--worktree')],
  ['checkout', (call) => call.flag('f', '--force') || call.args.some(({ value }) => value === '--' || value === '.')],
  ['switch', (call) => call.flag('f', '--force', '--discard-changes')],
  ['branch', (call) => call.flag('D', '--force') || (call.flag('d', '--delete') && call.flag('f'))],
  ['tag', (call) => call.flag('d', '--delete')],
  ['push', (call) => isForcedOrDeleting(call) || call.flag('', '--prune', '--mirror')],
  ['update-ref', (call) => call.flag('d')],
  ['reset', (call) => call.flag('', '--hard')],
  ['clean', (call) => call.flag('f', '--force') && !call.flag('ni', '--dry-run', '--interactive')],
  ['rm', (call) => call.flag('f', '--force') && !call.flag('n', '--cached')],
  ['stash', (call) => /^(?:clear|drop)$/.test(call.args[0]?.value ?? '')],
  ['worktree', (call) => call.args[0]?.value === 'remove' && call.flag('f', '--force')],
  ['reflog', (call) => call.find(/^--expire[a-z-]*=(?:now|all|0)$/) && !call.flag('n', '--dry-run')],
  ['gc', (call) => call.flag('', '--prune')],
  ['filter-branch', () => true],
  ['filter-repo', () => true],
]);

/** `call` holds the arguments after the subcommand. */
export function gitLosesWork(subcommand: string, call: RuleContext): boolean {
  return Boolean(LOSES_WORK.get(subcommand)?.(call));
}

export function isForcedOrDeleting(push: RuleContext): boolean {
  return Boolean(push.flag('fd', '--delete') || push.find(/^(?:--force|[+:].)/));
}

/** The subcommand that git runs, and the call with only that subcommand's arguments. */
export function gitSubcommand(call: RuleContext): [name: string, call: RuleContext] {
  const word = call.args[skipOptions(call.args, GIT_VALUED)];
  if (!word) return ['', call];
  const inner = call.after(word);
  if (word.value !== 'checkout' && word.value !== 'switch') return [word.value, inner];
  // In `-bfeature`, the letters after `b` are the new branch's name and not more options.
  const args = inner.args.map((arg) => ({ ...arg, value: /^-[a-z]*?[bc]/i.exec(arg.value)?.[0] ?? arg.value }));
  return [word.value, new RuleContext(call.line, call.shell, call.invocation, args)];
}

/** git's own options, which stand before the subcommand. */
export function gitOptions(call: RuleContext): Word[] {
  return call.args.slice(0, skipOptions(call.args, GIT_VALUED));
}

/** Proposes git commands that save work first. They get the call's options, such as `-C`, to reach the same repository. */
export function precededByGit(call: RuleContext, ...commands: string[]): Proposal {
  const options = gitOptions(call).map(({ raw }) => raw);
  const saveFirst = commands.map((command) => ['git', ...options, command].join(' '));
  return { saveFirst, advice: 'Save your work in a stash or on a branch first.' };
}

/** The call as `subcommand` sees it, or undefined unless git runs that subcommand in a way that can lose work. */
export function losingCall(call: RuleContext, subcommand: string): RuleContext | undefined {
  const [name, inner] = gitSubcommand(call);
  return name === subcommand && gitLosesWork(name, inner) && !call.flag('', '--help') ? inner : undefined;
}
