import { type Hooks, needsVersion } from '../hooks.ts';
import { posixDialect } from '../posix/dialect.ts';
import { posixPreamble } from '../posix/hooks.ts';
import script from './hooks.zsh?raw';
import recordScript from './hooks-record.zsh?raw';
import trialScript from './trial.zsh?raw';

export const hooks: Hooks = {
  unsupported: needsVersion('zsh 5.3', /^(?:4\.|5\.[0-2]\b)/),
  trial: ({ folder, login }) => ({
    args: [login ? '-li' : '-i'],
    files: { '.zshenv': trialScript },
    env: { ZDOTDIR: folder, COACH_ZDOTDIR: process.env.ZDOTDIR },
  }),
  // `eval` reads all of its text before it runs any, so only quotes keep the user's aliases and options out of the code.
  // `emulate -c` would tie its options to the functions, and so to the user's widgets that they call.
  script: (settings) =>
    `() { \\builtin emulate -L zsh -o no_aliases; \\builtin eval ${posixDialect.quote(`\n${posixPreamble(settings)}\n${recordScript}\n${script}`)}; }\n`,
};
