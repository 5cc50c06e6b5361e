import type { ShellAdvice } from '../advice.ts';
import { gitStateHook, listingHook, posixAdvice, unlessListed } from '../posix/advice.ts';
import { inlineSuggestions } from './inline-suggestions.ts';

export const zshAdvice: ShellAdvice = {
  ...posixAdvice,
  // zsh tries the current folder first by itself, and would print it if it were listed.
  addToCdPath: (folder) => unlessListed('CDPATH', folder, `cdpath+=(${folder})`),
  autocd: { option: 'autocd', code: 'setopt autocd' },
  listAfterCd: (name, list) => `${listingHook(name, list)}\n${inZsh(beforeEachPrompt(name))}`,
  // %9v shows psvar[9] as plain text, and needs no prompt_subst, which would change how the user's prompt is read.
  gitPrompt: (name) =>
    [
      gitStateHook(name, 'psvar[9]'),
      inZsh(`${beforeEachPrompt(name)}\n  [[ \${RPROMPT-} == *%9v* ]] || RPROMPT=%9v\${RPROMPT-}`),
    ].join('\n'),
  inlineSuggestions,
  zoxideInit: 'eval "$(zoxide init zsh)"',
  fzfInit: 'source <(fzf --zsh)',
};

/** bash may load the same file. */
function inZsh(code: string): string {
  return `if [ -n "\${ZSH_VERSION-}" ]; then\n  ${code}\nfi`;
}

function beforeEachPrompt(name: string): string {
  return `autoload -Uz add-zsh-hook; add-zsh-hook precmd ${name}`;
}
