import { SHARED_BRANCH, SHARED_BRANCHES } from '../programs/branches.ts';
import { losingCall, precededByGit } from './git-commands.ts';
import {
  forSubcommand,
  inspectBranchDeletion,
  inspectCheckout,
  inspectClean,
  inspectPush,
  inspectRemoval,
  inspectReset,
  inspectStash,
  inspectWorktreeRemoval,
} from './guard/git-inspections.ts';
import type { SafetyRule } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const FORCED = '([^a-z-]-[a-z]*f|--force([^-]|$)|[+])';
const SHARED = `(${[...SHARED_BRANCHES].join('|')}|--all)`;

/** The guard cannot look for uncommitted changes on another machine, so it assumes some unless the line stashes them. */
function losesRemoteEdits(call: RuleContext): boolean {
  return call.isOnOtherHost && !call.line.includes(' stash');
}

export const GIT_RULES: SafetyRule[] = [
  {
    id: 'git-force-push',
    programs: 'git',
    prefilter: 'push.*( .?-[a-z]*f|--mirror|[+])',
    guardPrefilter: `push.*(${FORCED}.*${SHARED}|${SHARED}.*${FORCED}|--mirror)|push( .*)? (-[a-z]*[fd]|--force|--delete|[+:])`,
    risk: 'Overwrites the remote branch, with any commits that others pushed meanwhile.',
    judge(call) {
      const push = losingCall(call, 'push');
      if (!push || push.flag('n', '--dry-run')) return undefined;
      const severity = push.find(SHARED_BRANCH) || push.flag('', '--all', '--mirror') ? 'high' : 'medium';
      const [force, ...repeated] = push.swapFlag('f', '--force');
      if (force)
        return { severity, safer: push.rewrite([[force[0], `${force[1]} --force-with-lease`.trim()], ...repeated]) };
      const forcedRef = push.find(/^\+./);
      if (forcedRef)
        return { severity, safer: push.rewrite([[forcedRef, `--force-with-lease ${forcedRef.raw.replace('+', '')}`]]) };
      return push.flag('', '--mirror') && { severity, safer: { rehearsal: push.insert('--dry-run') } };
    },
    inspect: forSubcommand('push', inspectPush),
    verb: 'remove',
    examples: {
      risky: 'git push -uf origin main',
      safer: 'git push -u --force-with-lease origin main',
      fine: 'git push --force-with-lease origin main',
      inspected: 'git push --force-with-lease',
    },
  },
  {
    id: 'git-reset-hard',
    programs: 'git',
    prefilter: '--hard',
    guardPrefilter: 'reset.*--hard',
    risk: 'Throws away uncommitted changes, which git cannot bring back.',
    judge(call) {
      const reset = losingCall(call, 'reset');
      const hard = reset?.flag('', '--hard');
      return (
        reset &&
        hard && {
          // Resetting a server's clone to a fetched branch is a usual way to deploy.
          severity: losesRemoteEdits(call) && !reset.find(/\/|@\{u|FETCH_HEAD/) ? 'high' : 'medium',
          safer: /^(?:HEAD|)$/.test(reset.operands()[0]?.value ?? '')
            ? precededByGit(call, 'stash')
            : call.rewrite([[hard, '--keep']]),
        }
      );
    },
    inspect: forSubcommand('reset', inspectReset),
    verb: 'discard',
    examples: {
      risky: 'git reset --hard HEAD~2',
      safer: 'git reset --keep HEAD~2',
      fine: 'git reset --soft HEAD~2',
      inspected: 'git reset --hard',
    },
  },
  {
    id: 'git-discard-all',
    programs: 'git',
    prefilter: '(checkout|restore).* .?[.]([^a-z./]|$)',
    guardPrefilter:
      'git.* restore |checkout( .*)? (--( |$)|[.]( |/|$|;)|[^ ]*[.][a-z*]|-f|--force)|switch.* (-f|--force|--discard)',
    risk: 'Throws away every uncommitted change below this folder, which git cannot bring back.',
    judge(call) {
      const discard = losingCall(call, 'checkout') ?? losingCall(call, 'restore');
      const all = discard?.args.find(({ value }) => value === '.');
      if (!discard || !all || discard.flag('pS', '--patch', '--staged', '--ours', '--theirs')) return undefined;
      return {
        severity: losesRemoteEdits(call) ? 'high' : 'medium',
        safer: call.insert('-p', call.args.at(-discard.args.length - 1)),
      };
    },
    inspect: forSubcommand('checkout restore switch', inspectCheckout),
    verb: 'discard',
    examples: {
      risky: 'git checkout -- .',
      safer: 'git checkout -p -- .',
      fine: 'git restore --staged .',
      inspected: 'git checkout -- src/cart.js',
    },
  },
  {
    id: 'git-clean-force',
    programs: 'git',
    prefilter: 'clean ',
    guardPrefilter: 'git.*clean.*-[a-z]*x|git.* clean .*-[a-z]*f',
    risk: 'Deletes untracked files, which git has no copy of. With -x that includes .env files.',
    judge(call) {
      const clean = losingCall(call, 'clean');
      const force = clean?.flag('f', '--force');
      if (!clean || !force) return undefined;
      return {
        severity: clean.flag('x') || call.isOnOtherHost ? 'high' : 'medium',
        safer: clean.rewrite(clean.swapFlag('f', '--force', 'i')),
      };
    },
    inspect: forSubcommand('clean', inspectClean),
    examples: { risky: 'git clean -fdx', safer: 'git clean -idx', fine: 'git clean -nfd', inspected: 'git clean -fd' },
  },
  {
    id: 'git-stash-clear',
    programs: 'git',
    prefilter: 'stash[^a-z]+clear',
    guardPrefilter: 'stash[^a-z]+(clear|drop)',
    risk: 'Throws away every stash, and with them work that no branch holds.',
    judge(call) {
      const [verb] = losingCall(call, 'stash')?.args ?? [];
      if (verb?.value !== 'clear') return undefined;
      return {
        severity: 'high',
        safer: { rehearsal: call.rewrite([[verb, 'list']]), advice: 'Look at the stashes, and drop them one by one.' },
      };
    },
    inspect: forSubcommand('stash', inspectStash),
    verb: 'discard',
    examples: {
      risky: 'git stash clear',
      safer: 'git stash list',
      fine: 'git stash push -m clear',
      inspected: 'git stash drop',
    },
  },
  {
    id: 'git-remove-edited-files',
    programs: 'git',
    prefilter: 'git.* rm( .*)? -(r?f|-force)',
    inspect: forSubcommand('rm', inspectRemoval),
    verb: 'discard',
    examples: { inspected: 'git rm -rf src' },
  },
  {
    id: 'git-delete-unpushed-branch',
    programs: 'git',
    prefilter: 'branch( .*)? -(-force|d?f)',
    casedPrefilter: 'branch( .*)? -[a-z]*D',
    inspect: forSubcommand('branch', inspectBranchDeletion),
    verb: 'discard',
    examples: { inspected: 'git branch -D topic' },
  },
  {
    id: 'git-remove-worktree',
    programs: 'git',
    prefilter: 'worktree remove',
    inspect: forSubcommand('worktree', inspectWorktreeRemoval),
    examples: { inspected: 'git worktree remove --force ../topic' },
  },
  {
    id: 'git-expire-reflog',
    programs: 'git',
    prefilter: 'reflog expire',
    risk: 'Empties the reflog, which is the way back to commits that a reset, a rebase or a deleted branch left behind.',
    judge(call) {
      const reflog = losingCall(call, 'reflog');
      return reflog && { severity: 'high', safer: { rehearsal: reflog.insert('--dry-run --verbose', reflog.args[0]) } };
    },
    examples: {
      risky: 'git reflog expire --expire=now --all',
      safer: 'git reflog expire --dry-run --verbose --expire=now --all',
      fine: 'git reflog expire --expire=30.days --all',
    },
  },
];
