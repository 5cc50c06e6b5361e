import { gitCall, precededByGit, SHARED_BRANCH } from './git-commands.ts';
import { highWherever, type SafetyRule } from './rule.ts';
import { swapLetter } from './rule-context.ts';

const FORCED = '([^a-z-]-[a-z]*f|--force([^-]|$)|[+])';
const SHARED = '(main|master|trunk|develop|production|release|--all)';

export const GIT_RULES: SafetyRule[] = [
  {
    id: 'git-force-push',
    programs: 'git',
    hint: 'push.*( .?-[a-z]*f|--mirror|[+])',
    highHint: `push.*(${FORCED}.*${SHARED}|${SHARED}.*${FORCED}|--mirror)`,
    risk: 'Overwrites the remote branch, with any commits that others pushed meanwhile.',
    judge(call) {
      const push = gitCall(call, 'push');
      if (!push || push.flag('n', '--dry-run')) return undefined;
      const severity = push.find(SHARED_BRANCH) || push.flag('', '--all', '--mirror') ? 'high' : 'medium';
      const force = push.flag('f', '--force');
      if (force)
        return { severity, safer: push.rewrite([[force, `${swapLetter(force, 'f', '')} --force-with-lease`.trim()]]) };
      const forcedRef = push.find(/^\+./);
      if (forcedRef)
        return { severity, safer: push.rewrite([[forcedRef, `--force-with-lease ${forcedRef.raw.replace('+', '')}`]]) };
      return push.flag('', '--mirror') && { severity, safer: push.insert('--dry-run') };
    },
    examples: {
      risky: 'git push -uf origin main',
      safer: 'git push -u --force-with-lease origin main',
      fine: 'git push --force-with-lease origin main',
    },
  },
  {
    id: 'git-reset-hard',
    programs: 'git',
    hint: '--hard',
    risk: 'Throws away uncommitted changes, which git cannot bring back.',
    judge(call) {
      const reset = gitCall(call, 'reset');
      const hard = reset?.flag('', '--hard');
      return (
        reset &&
        hard && {
          severity: 'medium',
          safer: /^(?:HEAD|)$/.test(reset.operands()[0]?.value ?? '')
            ? precededByGit(call, 'stash')
            : call.rewrite([[hard, '--keep']]),
        }
      );
    },
    examples: { risky: 'git reset --hard HEAD~2', safer: 'git reset --keep HEAD~2', fine: 'git reset --soft HEAD~2' },
  },
  {
    id: 'git-discard-all',
    programs: 'git',
    hint: '(checkout|restore).* .?[.]([^a-z./]|$)',
    risk: 'Throws away every uncommitted change below this folder, which git cannot bring back.',
    judge(call) {
      const discard = gitCall(call, 'checkout') ?? gitCall(call, 'restore');
      const all = discard?.args.find(({ value }) => value === '.');
      if (!discard || !all || discard.flag('pS', '--patch', '--staged', '--ours', '--theirs')) return undefined;
      return { severity: 'medium', safer: call.insert('-p', call.args.at(-discard.args.length - 1)) };
    },
    examples: { risky: 'git checkout -- .', safer: 'git checkout -p -- .', fine: 'git restore --staged .' },
  },
  {
    id: 'git-clean-force',
    programs: 'git',
    hint: 'clean ',
    highHint: 'git.*clean.*-[a-z]*x',
    risk: 'Deletes untracked files, which git has no copy of. With -x that includes .env files.',
    judge(call) {
      const clean = gitCall(call, 'clean');
      const force = clean?.flag('f', '--force');
      if (!clean || !force || clean.flag('ni', '--dry-run', '--interactive')) return undefined;
      return {
        severity: clean.flag('x') ? 'high' : 'medium',
        safer: call.rewrite([[force, swapLetter(force, 'f', 'i')]]),
      };
    },
    examples: { risky: 'git clean -fdx', safer: 'git clean -idx', fine: 'git clean -nfd' },
  },
  {
    id: 'git-stash-clear',
    programs: 'git',
    ...highWherever('stash[^a-z]+clear'),
    risk: 'Throws away every stash, and with them work that no branch holds.',
    judge(call) {
      const [verb] = gitCall(call, 'stash')?.args ?? [];
      if (verb?.value !== 'clear') return undefined;
      return { severity: 'high', safer: `${call.rewrite([[verb, 'list']])}  # then drop them one by one` };
    },
    examples: {
      risky: 'git stash clear',
      safer: 'git stash list  # then drop them one by one',
      fine: 'git stash push -m clear',
    },
  },
];
