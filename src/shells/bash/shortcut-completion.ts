import { isAlias, type Shortcut } from '../../syntax/shortcut.ts';
import { TAKES_SUBCOMMAND } from '../../syntax/subcommands.ts';
import { COMPLETION_HEADER } from '../dialect.ts';

// bash looks up completion by the word as typed. This writes the alias out and hands over to the real command's
// function, which bash-completion loads only on first use. Nothing here runs until Tab is pressed.
// It goes through `eval` so that a plain sh, which may read the same file, does not have to parse bash's syntax.
const DELEGATE = `  eval '_coach_complete() {
    local text=\${BASH_ALIASES[$1]-} words spec
    read -ra words <<<"$text"
    [ "\${#words[@]}" -gt 0 ] || return
    complete -p "\${words[0]}" &>/dev/null || _completion_loader "\${words[0]}" &>/dev/null
    spec=$(complete -p "\${words[0]}" 2>/dev/null)
    [[ $spec == *" -F "* ]] || return
    [[ $spec != *" nospace "* ]] || compopt -o nospace 2>/dev/null
    COMP_LINE=\${COMP_LINE/"$1"/"$text"}
    COMP_POINT=$((COMP_POINT + \${#text} - \${#1}))
    COMP_WORDS=("\${words[@]}" "\${COMP_WORDS[@]:1}")
    COMP_CWORD=$((COMP_CWORD + \${#words[@]} - 1))
    spec=\${spec##* -F }
    "\${spec%% *}" "\${words[0]}" "$2" "\${COMP_WORDS[COMP_CWORD - 1]}"
  }'`;

const HAS_COMPLETION = /^(?:ssh|scp|rsync|man|journalctl|ansible\S*|curl|pytest|tar)$/;

/** Code that keeps tab completion working behind bash aliases. zsh and fish do that by themselves. */
export function shortcutCompletion(shortcuts: Shortcut[]): string | undefined {
  const names = shortcuts
    .filter((shortcut) => {
      const [program = ''] = shortcut.steps[0]?.split(' ') ?? [];
      return (
        isAlias(shortcut) &&
        /^[\w .:=@/+-]+$/.test(shortcut.steps[0]!) &&
        program !== shortcut.name &&
        (TAKES_SUBCOMMAND.has(program) || HAS_COMPLETION.test(program))
      );
    })
    .map(({ name }) => name);
  if (names.length === 0) return undefined;
  return `${COMPLETION_HEADER}\nif [ -n "\${BASH_VERSION-}" ]; then\n${DELEGATE}\n  complete -o bashdefault -o default -F _coach_complete ${names.join(' ')}\nfi`;
}
