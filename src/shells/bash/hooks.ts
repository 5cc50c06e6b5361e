import { type Hooks, needsVersion } from '../hooks.ts';
import { posixPreamble, SOURCE_ONLY_COMMENTS } from '../posix/hooks.ts';
import checks from './hooks.bash?raw';
import aliases from './hooks-aliases.bash?raw';
import attach from './hooks-attach.bash?raw';
import corrections from './hooks-corrections.bash?raw';
import keys from './hooks-keys.bash?raw';
import record from './hooks-record.bash?raw';
import loader from './probe.bash?raw';
import trialScript from './trial.bash?raw';

export const hooks: Hooks = {
  unsupported: needsVersion('bash 5.1', /^(?:[34]\.|5\.0)/),
  // The probe's script loads the user's files. A login shell ignores `--rcfile`, so the script is told to act as one.
  trial: ({ folder, login }) => ({
    args: ['--rcfile', `${folder}/trial.bash`, '-i'],
    files: { 'trial.bash': `__coach_login=${login ? 1 : ''}\n${loader}\n${trialScript}` },
  }),
  script: (settings) => `# shellcheck shell=bash disable=SC1003,SC1112,SC2004,SC2016,SC2034,SC2128,SC2178,SC2221,SC2222
# No alias of yours may change this code as it is read.
_coach_options=
\\builtin shopt -q expand_aliases && _coach_options=expand_aliases
\\builtin shopt -u expand_aliases

${posixPreamble(settings)}
${[checks, aliases, record, corrections, keys, attach].join('').replace(SOURCE_ONLY_COMMENTS, '')}
if [[ -n $_coach_options ]]; then builtin shopt -s expand_aliases; fi
`,
};
