import { HOOK_PARTS, type Hooks } from '../hooks.ts';
import { posixPreamble } from '../posix/hooks.ts';
import script from './hooks.bash?raw';

export const hooks: Hooks = {
  lacks: (version = '') =>
    /^(?:[34]\.|5\.0)/.test(version) ? { parts: [...HOOK_PARTS], reason: 'they need bash 5.1 or later' } : undefined,
  script: (settings) => `${posixPreamble(settings)}\n${script}`,
};
