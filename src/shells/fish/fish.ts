import { filesIn, xdgPath } from '../../system/paths.ts';
import type { Shell } from '../shell.ts';
import type { Probe } from '../state.ts';
import { fishAdvice } from './advice.ts';
import { fishDialect } from './dialect.ts';
import probeScript from './probe.fish?raw';
import { fishSyntax } from './syntax.ts';

const inConfig = (name: string): string => xdgPath('CONFIG', 'fish', name);

const probe: Probe = ({ login }) => ({
  args: ['--private', login ? '-lic' : '-ic', 'builtin source "$COACH_SCRATCH/probe.fish"'],
  files: { 'probe.fish': probeScript },
  env: { COACH_FISH_HISTORY: process.env.fish_history },
});

export const fish: Shell = {
  name: 'fish',
  program: /^fish/,
  ...fishSyntax,
  ...fishDialect,
  advice: fishAdvice,
  syntaxCheck: ['fish', '--no-config', '--no-execute', 'script'],
  ownFile: /\.fish$|^\.?fish_/,
  entryFiles: () => [...filesIn(inConfig('conf.d'), '.fish'), inConfig('config.fish')],
  rcFile: () => inConfig('config.fish'),
  autoloadFolder: () => inConfig('conf.d'),
  functionFolder: () => inConfig('functions'),
  startup: {
    variables: {},
    interactiveOnly: 'Put it inside:\n  if status is-interactive; ...; end',
    editor: 'set -q EDITOR; or set -l EDITOR vi; $EDITOR',
  },
  history: {
    plainFormat: 'bash',
    sessionVariable: 'fish_history',
    usualFiles: (variable) => [xdgPath('DATA', 'fish', `${variable('fish_history') || 'fish'}_history`)],
    fixes: {},
    erasesDuplicates: true,
  },
  probe,
  recorder: () => import('./recorder.ts'),
  hooks: () => import('./hooks.ts'),
  completion: () => import('./completion.ts'),
};
