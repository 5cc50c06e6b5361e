import { type ShellAdvice, unixTools } from '../advice.ts';
import { indent } from '../dialect.ts';

export const fishAdvice: ShellAdvice = {
  ...unixTools,
  exportVariable: (name, value) => `set -gx ${name} ${value}`,
  addToPath: (folder, end) =>
    `contains -- ${folder} $PATH; or set -gx PATH ${end === 'front' ? `${folder} $PATH` : `$PATH ${folder}`}`,
  addToCdPath: (folder) =>
    `set -q CDPATH[1]; or set -g CDPATH .\ncontains -- ${folder} $CDPATH; or set -g CDPATH $CDPATH ${folder}`,
  defineFunction: (name, lines) => `function ${name}\n${indent(lines.join('\n'), '    ')}\nend`,
  listAfterCd: (name, list) =>
    [
      `function ${name} --on-event fish_prompt`,
      `    set -q ${name}_in; and test "$${name}_in" != "$PWD"; and ${list}`,
      `    set -g ${name}_in $PWD`,
      'end',
    ].join('\n'),
  inlineSuggestions: (installed) =>
    installed.startupMentions(/\bfish_autosuggestion_enabled +0/) ? undefined : { isOn: true, wordKey: 'Alt-Right' },
  zoxideInit: 'zoxide init fish | source',
  fzfInit: 'fzf --fish | source',
  lastArgumentKey: 'Alt-. (or Alt-Up)',
  // The stock prompt shows the branch already.
  gitPrompt: () => 'set -g __fish_git_prompt_showdirtystate 1\nset -g __fish_git_prompt_showuntrackedfiles 1',
  promptFiles: ['~/.config/fish/functions/fish_prompt.fish', '~/.config/fish/functions/fish_right_prompt.fish'],
  enterVenv: 'source .venv/bin/activate.fish',
  historySearchKey: 'Ctrl-R',
  clearKey: 'Ctrl-L',
  redoWithSudo: { how: 'Press Alt-S at the empty prompt, then Enter', keys: 3 },
};
