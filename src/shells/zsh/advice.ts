import type { Advice } from '../advice.ts';
import { listingHook, posixAdvice, unlessListed } from '../posix/advice.ts';

export const zshAdvice: Advice = {
  ...posixAdvice,
  // zsh tries the current folder first by itself, and would print it if it were listed.
  addToCdPath: (folder) => unlessListed('CDPATH', folder, `cdpath+=(${folder})`),
  autocd: { option: 'autocd', code: 'setopt autocd' },
  listAfterCd: (name, list) => `${listingHook(name, list)}\nprecmd_functions=(\${precmd_functions:#${name}} ${name})`,
  gitPrompt: [
    'autoload -Uz vcs_info add-zsh-hook; add-zsh-hook precmd vcs_info',
    "zstyle ':vcs_info:git:*' check-for-changes true",
    "zstyle ':vcs_info:git:*' formats '%b %u%c'",
    "setopt prompt_subst; [[ $RPROMPT == *vcs_info* ]] || RPROMPT+=' $vcs_info_msg_0_'",
  ].join('\n'),
  zoxideInit: 'eval "$(zoxide init zsh)"',
  fzfInit: 'source <(fzf --zsh)',
};
