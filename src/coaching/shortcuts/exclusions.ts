import { type Replay, type Uses, usesWhere } from '../../core/analysis/replay.ts';
import { withoutWrappers } from '../../core/analysis/unwrap.ts';
import { FILE_VIEWERS, PRINTERS } from '../../core/programs/programs.ts';
import { isSafeToShorten } from '../../core/safety/policies.ts';
import { mayBeSecretFile } from '../../core/secrets/files.ts';
import { strengthOf } from '../../core/secrets/names.ts';
import { holdsUnprovenValue } from '../../core/secrets/unproven-values.ts';
import { anyOf, nameSet } from '../../shells/syntax/name-set.ts';
import { stepProblem, type Template } from '../../shells/syntax/shortcut.ts';
import { TAKES_SUBCOMMAND } from '../../shells/syntax/subcommands.ts';
import { ROOT_WRAPPERS } from '../../shells/syntax/wrappers.ts';
import { isTaughtInstead } from '../lessons/suggest.ts';
import { isFullScreenProgram, looksBeforeActing } from './chain-ends.ts';
import type { Constraints } from './constraints.ts';
import { holdsLocalName } from './local-names.ts';
import { jumpTarget } from './suggestion.ts';

/** A kind of shortcut that is not worth having. */
interface ExclusionRule {
  /** Completes "it ...". */
  reason: string;
  applies(template: Template, constraints: Constraints): boolean;
  /** Steps, joined by newlines, that it excludes and that it allows. */
  samples: { excluded: string[]; allowed: string[] };
}

const MAX_RISKY_SHARE = 1 / 3;
/** Fewer keys than this are not worth a name to remember. */
const MIN_SAVING = 3;

const PRINTS = nameSet(FILE_VIEWERS, PRINTERS, 'type printenv');
const CORRECTOR = /^(?:fuck|thefuck|please|fc|r)(?: |$)/;
const BARE_WRAPPER = new RegExp(String.raw`^${anyOf(ROOT_WRAPPERS, 'xargs')}(?: -\S+| \{\d\})*$`);
const RELATIVE_MOVE = /^(?:cd|pushd|set-location)\b(?! \{| ["']?[~/$]| [A-Z]:)/i;

/** The cheapest tests come first. */
export const EXCLUSION_RULES: ExclusionRule[] = [
  {
    reason: 'prints a secret',
    applies: (template) =>
      commandsIn(template).some(
        (command) =>
          PRINTS.has(withoutWrappers(command).split(' ', 1)[0]!.toLowerCase()) && command.split(' ').some(namesSecret),
      ),
    samples: {
      excluded: ['cat ~/github-token.txt', 'sudo cat /root/.ssh/id_rsa', 'echo $API_KEY', 'echo $DB_PASS', 'cat .env'],
      allowed: ['cat ~/.ssh/id_rsa.pub', 'cat ~/tokenizer.py', 'echo $PWD', 'echo $OLDPWD'],
    },
  },
  {
    reason: 'holds a corrector, or a way round one',
    applies: (template) =>
      commandsIn(template).some((command) => CORRECTOR.test(command) || command.startsWith('nocorrect ')),
    samples: { excluded: ['git push\nfuck', 'nocorrect mkdir -p'], allowed: ['rsync -a'] },
  },
  {
    reason: 'depends on the command before it',
    applies: ({ steps }) => steps.some((step) => /(?:^| )![!$*^]/.test(step.replace(/'[^']*'/g, ''))),
    samples: { excluded: ['sudo !!', 'mkdir {1}\ncd !$'], allowed: ["echo 'done !!'"] },
  },
  {
    reason: 'goes on after an editor or a pager',
    applies: (template) => commandsIn(template).slice(0, -1).some(isFullScreenProgram),
    samples: {
      excluded: [
        'sudo -u www vim /etc/hosts\nmake',
        'sudo --user bob vim a\nmake',
        'env TERM=xterm /usr/bin/nano {1} && make',
        'dmesg | less\nmake',
      ],
      allowed: ['git pull\nvim'],
    },
  },
  {
    reason: 'acts without waiting for you to read what it looked up',
    applies: (template) => looksBeforeActing(commandsIn(template)),
    samples: {
      excluded: [
        'apt-cache policy {1}\nsudo apt-get install {1}',
        'yay -F {1}\nyay -S {1}',
        'eix {1}\nsudo emerge {1}',
        'rsync -avn a/ b/\nrsync -av a/ b/',
        'helm template web chart && helm install web chart',
      ],
      allowed: [
        'sudo apt update\nsudo apt install {1}',
        'npm install {1}\nnpm test',
        'gcc {1}.c -o {1}\n./{1}',
        'make\nmake install',
        'brew cleanup -s && brew cleanup',
      ],
    },
  },
  {
    reason: 'would speed up any command at all',
    applies: ({ steps }) => BARE_WRAPPER.test(steps[0] ?? ''),
    samples: { excluded: ['sudo -E'], allowed: ['sudo systemctl'] },
  },
  {
    reason: 'stops in the middle of its last command',
    applies(template) {
      const [last = '', ...earlier] = commandsIn(template).reverse();
      return earlier.length > 0 && last !== 'make' && TAKES_SUBCOMMAND.has(withoutWrappers(last));
    },
    samples: { excluded: ['npm install\nnpm', 'brew update && sudo apt'], allowed: ['git pull\nmake', 'git'] },
  },
  {
    reason: 'names a branch that will pass',
    applies: (template) => holdsLocalName(template, 'branch'),
    samples: {
      excluded: ['git checkout fix-login', 'git push -q origin feature/cart'],
      allowed: ['git checkout main', 'git pull fork', 'git rebase origin/master', 'git checkout -b {1}'],
    },
  },
  {
    reason: 'works in one folder only',
    applies: (template) =>
      (RELATIVE_MOVE.test(template.steps[0] ?? '') && !jumpTarget(template)) || holdsLocalName(template, 'path'),
    samples: {
      excluded: ['cd components', 'python scripts/train.py', '../tools/run', 'kubectl apply -f k8s/web.yaml'],
      allowed: [
        'cd ~/code',
        'source .venv/bin/activate',
        './gradlew build',
        'go test ./...',
        'kubectl logs deploy/web',
      ],
    },
  },
  {
    reason: 'encourages a habit that a lesson replaces',
    applies: (template) => isTaughtInstead(template),
    samples: { excluded: ['git push --set-upstream origin'], allowed: ['git push'] },
  },
  {
    reason: 'destroys, deploys or turns off a check',
    applies: ({ steps }, { shell, expandForSafety }) =>
      !steps.every((step) => isSafeToShorten(expandForSafety(step), shell)),
    samples: {
      excluded: ['git reset --hard', 'make deploy-prod', 'npm test\nnpm run release', 'git commit --no-verify'],
      allowed: ['git status', 'cargo build --release', 'sudo apt install'],
    },
  },
  {
    reason: 'is not safe to keep in a start-up file',
    applies: ({ steps }, { shell }) =>
      steps.some((step) => stepProblem(step, shell) || holdsUnprovenValue(step, shell)),
    samples: { excluded: ['make &&'], allowed: ['chmod +x'] },
  },
];

/** Why a template should not be a shortcut under any name, or undefined where it may be one. */
export function exclusionReason(template: Template, constraints: Constraints): string | undefined {
  return EXCLUSION_RULES.find(({ applies }) => applies(template, constraints))?.reason;
}

/** False where the name saves only a letter or two a use. `g` for git passes: everyone knows it, and it serves every subcommand. */
export function savesEnough(name: string, { steps }: Template): boolean {
  if (name.length === 1 && TAKES_SUBCOMMAND.has(steps.join())) return true;
  return steps.join(' ').replace(/ ?\{\d\}/g, '').length - name.length >= MIN_SAVING;
}

/** The uses of a template on lines that deserve a shortcut, or undefined where too many of the others are risky. */
export function usableUses(template: Template, replay: Replay, constraints: Constraints): Uses | undefined {
  const { lines } = replay.stream;
  const all = replay.uses(template);
  const { steps, starts } = all;
  const isUsable = (start: number): boolean =>
    constraints.usable(lines[start]!) && constraints.usable(lines[start + steps - 1]!);
  if (starts.every(isUsable)) return all;
  const risky = starts.filter((start) => constraints.isRisky(lines[start + steps - 1]!));
  return risky.length > starts.length * MAX_RISKY_SHARE ? undefined : usesWhere(all, isUsable);
}

function namesSecret(word: string): boolean {
  const variable = /\b[A-Z\d]+(?:_[A-Z\d]+)+\b/.exec(word)?.[0];
  return mayBeSecretFile(word) || (variable !== undefined && strengthOf(variable) === 'strong');
}

function commandsIn({ steps }: Template): string[] {
  return steps.flatMap((step) => step.split(/ ?(?:&&|\|\||;) /));
}
