import type { Advice } from '../advice.ts';
import { listingHook, posixAdvice } from '../posix/advice.ts';

export const zshAdvice: Advice = {
  ...posixAdvice,
  autocd: { option: 'autocd', code: 'setopt autocd' },
  listAfterCd: (name, list) => `${listingHook(name, list)}\nprecmd_functions=(\${precmd_functions:#${name}} ${name})`,
  zoxideInit: 'eval "$(zoxide init zsh)"',
  fzfInit: 'source <(fzf --zsh)',
};
