import { HOOK_PARTS, type Hooks } from '../hooks.ts';
import { posixPreamble } from '../posix/hooks.ts';
import script from './hooks.zsh?raw';

export const hooks: Hooks = {
  lacks: (version = '') =>
    /^(?:4\.|5\.[0-2]\b)/.test(version) ? { parts: [...HOOK_PARTS], reason: 'they need zsh 5.3 or later' } : undefined,
  script: (settings) => `${posixPreamble(settings)}\n${script}`,
};
