import type { Installed, ShellAdvice } from '../advice.ts';
import { gitStateHook, listingHook, posixAdvice, unlessListed } from '../posix/advice.ts';

const PLUGIN = 'zsh-autosuggestions';
const REPOSITORY = `zsh-users/${PLUGIN}`;
const CLONE = `git clone https://github.com/${REPOSITORY}`;
const FRAMEWORKS: [sign: RegExp, steps: string][] = [
  [/\bantigen (?:bundle|apply)\b/, `Add this line above antigen apply in ~/.zshrc:\nantigen bundle ${REPOSITORY}`],
  [/\bzinit (?:light|load|snippet)\b/, `Add this line to the end of ~/.zshrc:\nzinit light ${REPOSITORY}`],
  [/\bantidote load\b/, `Run this, then open a new terminal:\nantidote install ${REPOSITORY}`],
  [
    /\boh-my-zsh\.sh\b/,
    `${CLONE} \\\n  "\${ZSH_CUSTOM:-$HOME/.oh-my-zsh/custom}/plugins/${PLUGIN}"\nThen add ${PLUGIN} to the plugins=(...) list in ~/.zshrc.`,
  ],
  [/\bzprezto\b/, 'Add the autosuggestions module to the pmodule list in ~/.zpreztorc, before prompt.'],
];
const PACKAGES: [manager: string, install: string, folder: string][] = [
  ['brew', 'brew install', '$(brew --prefix)/share'],
  ['apt', 'sudo apt install', '/usr/share'],
  ['dnf', 'sudo dnf install', '/usr/share'],
  ['pacman', 'sudo pacman -S', '/usr/share/zsh/plugins'],
];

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

function inlineSuggestions(installed: Installed): string | undefined {
  if (installed.has('_zsh_autosuggest_start') || installed.startupMentions(/\bautosuggestions\b|\bzsh-autocomplete\b/))
    return undefined;
  const framework = FRAMEWORKS.find(([sign]) => installed.startupMentions(sign));
  if (framework) return framework[1];
  const [, install, folder = '$HOME/.zsh'] = PACKAGES.find(([manager]) => installed.has(manager)) ?? [];
  const file = `${folder}/${PLUGIN}/${PLUGIN}.zsh`;
  const load = `Add this line to the end of ~/.zshrc:\nsource "${file}"`;
  if (installed.exists(file)) return load;
  return `${install ? `${install} ${PLUGIN}` : `${CLONE} \\\n  ~/.zsh/${PLUGIN}`}\n${load}`;
}
