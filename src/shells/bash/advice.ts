import type { ShellAdvice } from '../advice.ts';
import { gitStateHook, listingHook, posixAdvice } from '../posix/advice.ts';
import { inlineSuggestions } from './inline-suggestions.ts';

export const bashAdvice: ShellAdvice = {
  ...posixAdvice,
  // The bash 3.2 of macOS has no such option.
  autocd: { option: 'autocd', code: 'shopt -s autocd 2>/dev/null || true', needs: 'bash 4 or later' },
  listAfterCd: (name, list) => `${listingHook(name, list)}\n${beforeEachPrompt(name)}`,
  // bash does not expand a variable's value again, so a branch's name stays text. zsh may load the same file.
  gitPrompt: (name) =>
    [
      gitStateHook(name, `${name}_text`),
      beforeEachPrompt(name),
      `case \${PS1-} in *${name}*) ;; ?*)`,
      `  [ -z "\${BASH_VERSION-}" ] || PS1='\${${name}_text-}'$PS1 ;; esac`,
    ].join('\n'),
  inlineSuggestions,
  zoxideInit: 'eval "$(zoxide init bash)"',
  fzfInit: 'eval "$(fzf --bash)"',
};

/** A child shell inherits an exported PROMPT_COMMAND, but neither the function nor the variable that names it. */
function beforeEachPrompt(name: string): string {
  return [
    `${name}_hook=${name}`,
    `case "\${PROMPT_COMMAND-}" in *${name}*) ;; *) PROMPT_COMMAND="\\\${${name}_hook-}\${PROMPT_COMMAND:+;$PROMPT_COMMAND}" ;; esac`,
  ].join('\n');
}
