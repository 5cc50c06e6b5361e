import type { Advice } from '../advice.ts';
import { listingHook, posixAdvice } from '../posix/advice.ts';

export const bashAdvice: Advice = {
  ...posixAdvice,
  // The bash 3.2 of macOS has no such option.
  autocd: { option: 'autocd', code: 'shopt -s autocd 2>/dev/null || true' },
  listAfterCd: (name, list) =>
    `${listingHook(name, list)}\ncase "\${PROMPT_COMMAND-}" in *${name}*) ;; *) PROMPT_COMMAND="${name}\${PROMPT_COMMAND:+;$PROMPT_COMMAND}" ;; esac`,
  zoxideInit: 'eval "$(zoxide init bash)"',
  fzfInit: 'eval "$(fzf --bash)"',
};
