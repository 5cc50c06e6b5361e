import path from 'node:path';
import { nameSet } from '../../../shells/syntax/name-set.ts';
import { skipOptions } from '../../../shells/syntax/options.ts';
import { isLiteral } from '../../../shells/syntax/tokens.ts';
import { MAIN_BRANCHES, SHARED_BRANCH } from '../../programs/branches.ts';
import { FOLDER_CHANGERS } from '../../programs/programs.ts';
import { markUnquotedGlobs, matchesPattern, unmarkGlobs } from '../../startup/glob.ts';
import { gitLosesWork, gitOptions, gitSubcommand, isForcedOrDeleting, precededByGit } from '../git-commands.ts';
import type { Proposal } from '../rule.ts';
import type { RuleContext } from '../rule-context.ts';
import { inspectDeletion } from './deletion.ts';
import { type CommandContext, counted, type Inspect, type Inspection, listed, NOTHING_THERE } from './inspection.ts';
import { commitList, editList, isLocalOnly, Repository } from './repository.ts';
import { patternOf, targetsOfWords } from './targets.ts';

type GitInspection = (
  call: RuleContext,
  repository: Repository,
  context: CommandContext,
) => Promise<Inspection | undefined>;

const PUSH_VALUED = nameSet('-o --push-option --repo --receive-pack --exec');
const CURRENT_BRANCH = /^(?:\$?\(|`)git.*(?:current|HEAD).*[)`]$/;
const ALL_OTHER_BRANCHES = /git branch *\| *(?:e?grep -\w*v|xargs)/;
const OTHER_REFS = ['--branches', '--remotes', '--tags'];

function inspection(losses: string[], safer?: Proposal): Inspection {
  return { losses, isEmpty: losses.length === 0, safer };
}

/** Runs `inspect` where one of these git subcommands can lose work, and the line shows which repository it is in. */
export function forSubcommand(names: string, inspect: GitInspection): Inspect {
  return async (context) => {
    const [name, call] = gitSubcommand(context.call);
    // Only the repository can tell whether an operand of `checkout` is a branch or a path.
    const mayLoseWork = name === 'checkout' || gitLosesWork(name, call);
    if (!nameSet(names).has(name) || !mayLoseWork || call.flag('h', '--help', '--dry-run')) return undefined;
    const folder = folderOf(context, call);
    if (!folder) return undefined;
    const repository = await Repository.containing(folder, context.signal);
    const found = repository ? await inspect(call, repository, { ...context, folder }) : NOTHING_THERE;
    // A variable or `xargs` may add targets that were not inspected.
    return found && { ...found, isEmpty: found.isEmpty && !call.isFed && call.args.every(isLiteral) };
  };
}

function folderOf({ call, folder }: CommandContext, subcommand: RuleContext): string | undefined {
  const options = call.args.slice(0, -subcommand.args.length - 1);
  const isElsewhere =
    /GIT_(?:DIR|WORK_TREE)=|--git-dir|--work-tree/.test(call.line) || process.env.GIT_DIR !== undefined;
  const moved = options.filter((_, index) => options[index - 1]?.value === '-C');
  return isElsewhere
    ? undefined
    : moved.reduce((from, word) => {
        const pattern = patternOf(word, call, from);
        return pattern && path.resolve(unmarkGlobs(pattern));
      }, folder);
}

/** Whether an earlier command of the line puts the changes somewhere safe. */
function isSavedEarlier(context: CommandContext, withUntracked = false): boolean {
  const last = earlierGit(context, 'commit stash').at(-1);
  if (!last) return false;
  const [name, call] = last;
  if (name === 'commit') return addsAll(context) || (!withUntracked && call.flag('a', '--all') !== undefined);
  return stashesAll(call) && (!withUntracked || call.flag('ua', '--include-untracked', '--all') !== undefined);
}

/** The earlier git commands of the line that run one of these subcommands, with the same options before it. */
function earlierGit({ call, earlier }: CommandContext, names: string): [name: string, call: RuleContext][] {
  const optionsOf = (git: RuleContext): string =>
    gitOptions(git)
      .map(({ value }) => value)
      .join(' ');
  const sinceLastMove = earlier.slice(
    earlier.findLastIndex(({ family }) => FOLDER_CHANGERS.has(family) || family === 'popd') + 1,
  );
  return sinceLastMove
    .filter((other) => other.family === 'git' && optionsOf(other) === optionsOf(call))
    .map(gitSubcommand)
    .filter(([name]) => nameSet(names).has(name));
}

function addsAll(context: CommandContext): boolean {
  return earlierGit(context, 'add').some(([, add]) => add.find(/^(?:-A|--all|-u|\.)$/));
}

function stashesAll(stash: RuleContext): boolean {
  const [verb = 'push', ...paths] = stash.args
    .filter(
      ({ value }, index) => !value.startsWith('-') && !/^-\w*m$|^--message$/.test(stash.args[index - 1]?.value ?? ''),
    )
    .map(({ value }) => value);
  return !stash.flag('pS', '--patch', '--staged') && (verb === 'save' || (verb === 'push' && paths.length === 0));
}

function values(call: RuleContext): string[] {
  return call.operands().map(({ value }) => value);
}

export const inspectReset: GitInspection = async (call, repository, context) => {
  const [target] = values(call);
  const switched = earlierGit(context, 'checkout switch').at(-1)?.[1];
  const head = (switched && values(switched)[0]) ?? 'HEAD';
  const [{ staged, unstaged, untracked }, branch, commit] = await Promise.all([
    repository.changes(),
    switched ? head : repository.optional('symbolic-ref', '--quiet', '--short', 'HEAD'),
    target && repository.commitOf(target.replace(/^HEAD|^(?=@\{)/, () => head)),
  ]);
  const from = commit && (await repository.commitOf(head));
  const others = branch ? [`--exclude=${branch}`, ...OTHER_REFS] : OTHER_REFS;
  const dropped = commit && from ? await repository.commits(from, '--not', commit, ...others) : [];
  const edits = isSavedEarlier(context) ? [] : [...staged, ...unstaged, ...(addsAll(context) ? untracked : [])];
  const keepsCommits = context.earlier.some((other) => other.find(/^(?:branch|tag|push)$/));
  const losses = [...editList(edits), ...(keepsCommits ? [] : commitList(dropped, 'unpushed commit'))];
  const first = [...(edits.length > 0 ? ['stash'] : []), ...(dropped.length > 0 ? ['branch before-reset'] : [])];
  return inspection(losses, precededByGit(context.call, ...first));
};

export const inspectCheckout: GitInspection = async (call, repository, context) => {
  if (call.flag('pm', '--patch', '--merge', '--ours', '--theirs')) return undefined;
  if (isSavedEarlier(context)) return NOTHING_THERE;
  const source = call.args.findIndex(({ value }) => /^(?:-s|--source)$/.test(value));
  const operands = values(call).filter((value) => source < 0 || value !== call.args[source + 1]?.value);
  const isRestore = gitSubcommand(context.call)[0] === 'restore';
  const namesCommit =
    !isRestore && call.args[0]?.value !== '--' && operands[0] && (await repository.commitOf(operands[0]));
  const isSwitch = gitSubcommand(context.call)[0] === 'switch' || call.flag('bB') !== undefined;
  const paths = isSwitch ? [] : operands.slice(namesCommit ? 1 : 0);
  if (paths.length === 0 && !call.flag('f', '--force', '--discard-changes')) return undefined;
  const { staged, unstaged } = await repository.changes(paths);
  // Restoring from the index keeps what is staged.
  const losesStaged = paths.length === 0 || namesCommit || call.flag('S', '--staged');
  return inspection(editList([...(losesStaged ? staged : []), ...unstaged]), precededByGit(context.call, 'stash'));
};

export const inspectRemoval: GitInspection = async (call, repository, context) => {
  if (isSavedEarlier(context) || values(call).length === 0) return undefined;
  const { staged, unstaged } = await repository.changes(values(call));
  return inspection(editList([...staged, ...unstaged]), precededByGit(context.call, 'stash'));
};

export const inspectClean: GitInspection = async (call, repository, context) => {
  const excluded = call.args.flatMap(({ value }, index) =>
    /^(?:-e|--exclude)$/.test(call.args[index - 1]?.value ?? '') ? value : (/^--exclude=(.*)/.exec(value)?.[1] ?? []),
  );
  const paths = values(call).filter((value) => !excluded.includes(value));
  const { untracked, ignored } = await repository.changes(paths.length > 0 ? paths : ['.']);
  const isReached = (file: string): boolean =>
    (!file.endsWith('/') || paths.length > 0 || call.flag('d') !== undefined) &&
    !excluded.some((pattern) => matchesPattern(path.basename(file), markUnquotedGlobs(path.basename(pattern))));
  const keepsUntracked = call.flag('X') || isSavedEarlier(context, true);
  return inspection([
    ...listed(keepsUntracked ? [] : untracked.filter(isReached), 'untracked file'),
    ...listed(call.flag('xX') ? ignored.filter(isLocalOnly).filter(isReached) : [], 'ignored file'),
  ]);
};

export const inspectStash: GitInspection = async (call, repository, context) => {
  const [verb, which = '0'] = values(call);
  const stashes = await repository.stashes();
  // After `git stash` in the same line, the newest stash holds what is uncommitted now.
  const isJustMade = earlierGit(context, 'stash').some(([, earlier]) => stashesAll(earlier));
  const changes = isJustMade ? await repository.changes() : undefined;
  const edits = editList(changes ? [...changes.staged, ...changes.unstaged] : []);
  const all = stashes.length > 0 ? [counted(stashes.length, 'stash', 'stashes')] : [];
  if (verb === 'clear') return inspection([...edits, ...all]);
  const stash = stashes[Number(/\d+/.exec(which)?.[0])];
  const isApplied = context.earlier.some((other) => other.find(/^apply$/));
  const safer = { rehearsal: call.rewrite([[call.operands()[0]!, 'show -p']]) };
  const losses = edits.length === 0 && stash ? [`the stash "${stash}"`] : edits;
  return inspection(isApplied ? [] : losses, safer);
};

export const inspectBranchDeletion: GitInspection = async (call, repository) => {
  if (!call.flag('dD', '--delete')) return undefined;
  const names = values(call);
  const refs = [...names.map((name) => `refs/heads/${name}`), '--not', ...names.map((name) => `--exclude=${name}`)];
  const isFromList = call.isFed || !call.args.every(isLiteral);
  const range =
    isFromList && ALL_OTHER_BRANCHES.test(call.line)
      ? [
          '--branches',
          '--not',
          'HEAD',
          '--remotes',
          '--tags',
          ...[...MAIN_BRANCHES].map((name) => `refs/heads/${name}`),
        ]
      : [...refs, ...OTHER_REFS];
  const lost = call.flag('r', '--remotes') ? [] : await repository.commits('--ignore-missing', ...range);
  const force = call.flag('D');
  return inspection(commitList(lost, 'unpushed commit'), force && call.rewrite([[force, '-d']]));
};

/** Judges by the remote-tracking branches, as they were at the last fetch. */
export const inspectPush: GitInspection = async (call, repository) => {
  if (call.flag('n') || !isForcedOrDeleting(call)) return undefined;
  const [remote = 'origin', ...refspecs] = call.args
    .slice(skipOptions(call.args, PUSH_VALUED))
    .flatMap(({ value }) => (value.startsWith('-') ? [] : value.replace(CURRENT_BRANCH, 'HEAD')));
  const [me, branch] = await Promise.all([
    repository.optional('config', 'user.email'),
    repository.optional('symbolic-ref', '--quiet', '--short', 'HEAD'),
  ]);
  const losses: string[] = [];
  for (const refspec of refspecs.length > 0 ? refspecs : ['HEAD']) {
    const [source = '', given = source] = refspec.replace(/^\+/, '').split(':');
    const name = given === 'HEAD' ? (branch ?? given) : given.replace(/^refs\/heads\//, '');
    const upstream = refspecs.length === 0 && (await repository.commitOf('@{push}'));
    const theirs = upstream || (await repository.commitOf(`refs/remotes/${remote}/${name}`));
    const deletes = source === '' || call.flag('d', '--delete') !== undefined;
    if (deletes && SHARED_BRANCH.test(name)) losses.push(`the branch ${name} on ${remote}`);
    const ours = deletes ? undefined : await repository.commitOf(source);
    if (!theirs || (!deletes && !ours)) continue;
    const range = ours
      ? ['--cherry-pick', '--right-only', '--no-merges', `${ours}...${theirs}`]
      : [theirs, '--not', `--exclude=${remote}/${name}`, '--remotes'];
    const dropped = await repository.commits(...range);
    const others = dropped.filter(({ author }) => author.toLowerCase() !== me?.toLowerCase());
    const authors = [...new Set(others.map(({ author }) => author))].join(', ');
    losses.push(...commitList(others, 'commit').map((list) => `${list} (by ${authors}, on ${remote}/${name})`));
    if (ours && others.length === 0 && SHARED_BRANCH.test(name))
      losses.push(...commitList(dropped, 'commit').map((list) => `${list} (on ${remote}/${name})`));
  }
  // The remote may have moved since the last fetch, so a high rating of the text stands.
  const isDeletion = call.flag('d', '--delete') || call.find(/^:/);
  const advice = isDeletion
    ? 'Check with the others who use that branch first.'
    : 'Pull with --rebase, then push without force.';
  return { losses, isEmpty: false, safer: losses.length > 0 ? { advice } : undefined };
};

export const inspectWorktreeRemoval: GitInspection = async (call, _, { folder, signal }) => {
  const targets = await targetsOfWords(call.operands().slice(1), call, folder);
  const safer = call.rewrite(call.swapFlag('f', '--force'));
  return targets && { ...(await inspectDeletion(targets, signal)), safer };
};
