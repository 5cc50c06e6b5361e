import type { InlineSuggestions, Installed } from '../advice.ts';
import { posixDialect } from '../posix/dialect.ts';
import { folderIn, shareFolders } from '../posix/packages.ts';

const PLUGIN = 'zsh-autosuggestions';
const REPOSITORY = `zsh-users/${PLUGIN}`;
const PLUGIN_FUNCTION = '_zsh_autosuggest_start';
const INSTALL_COMMANDS: [manager: string, command: string][] = [
  ['brew', `brew install ${PLUGIN}`],
  ['port', `sudo port install ${PLUGIN}`],
  ['apt', `sudo apt install ${PLUGIN}`],
  ['dnf', `sudo dnf install ${PLUGIN}`],
  ['pacman', `sudo pacman -S ${PLUGIN}`],
  ['apk', `sudo apk add ${PLUGIN}`],
  ['nix-env', `nix-env -f '<nixpkgs>' -iA ${PLUGIN}`],
];
const CLONE = `git clone https://github.com/${REPOSITORY} ~/.zsh/${PLUGIN}`;

/** Terminals send Alt-Right as one of these, or as Alt-F, which zsh binds itself. Esc twice would delay vi's command mode. */
const BIND_WORD_KEY = [
  '  # Right accepts a suggestion. Alt-Right accepts one word, unless it is bound already.',
  '  case $(bindkey -M emacs; bindkey -M viins) in',
  `    *'"^[[1;'[39]'C" '* | *'"^[^['?'C" '*) ;;`,
  `    *) bindkey -M emacs '^[[1;3C' forward-word '^[[1;9C' forward-word '^[^[[C' forward-word '^[^[OC' forward-word`,
  `      bindkey -M viins '^[[1;3C' forward-word '^[[1;9C' forward-word ;;`,
  '  esac',
];

export function inlineSuggestions(installed: Installed): InlineSuggestions | undefined {
  if (installed.has(PLUGIN_FUNCTION) || installed.startupMentions(/\bautosuggestions\b/))
    return { isOn: true, wordKey: currentWordKey(installed) };
  if (installed.startupMentions(/\bzsh-autocomplete\b/)) return undefined;
  const file = pluginFolders(installed)
    .map((folder) => `${folder}/${PLUGIN}.zsh`)
    .find((candidate) => installed.exists(candidate));
  if (!file) {
    const [, install = CLONE] = INSTALL_COMMANDS.find(([manager]) => installed.has(manager)) ?? [];
    return { wordKey: 'Alt-Right', fix: `${install}\nThen run: coach apply inline-suggestions` };
  }
  return {
    wordKey: 'Alt-Right',
    fix: `Load ${file}, and bind Alt-Right unless you have bound it.`,
    code: [
      'if [ -n "${ZSH_VERSION-}" ]; then',
      `  typeset -f ${PLUGIN_FUNCTION} >/dev/null ||`,
      `    ${posixDialect.loader(file)}`,
      ...BIND_WORD_KEY,
      'fi',
    ].join('\n'),
    provides: PLUGIN_FUNCTION,
  };
}

/** The plugin binds no key. Any widget that moves forward by a word accepts one. */
function currentWordKey(installed: Installed): string {
  if (installed.startupMentions(/\[1;3C['"]? +[\w-]*forward-word\b/)) return 'Alt-Right';
  // zsh starts in vi mode if the editor's name contains "vi". Frameworks switch back with `bindkey -e`.
  const hasViEditor = ['VISUAL', 'EDITOR'].some((name) => process.env[name]?.includes('vi'));
  const isVi =
    installed.startupMentions(/^(?:bindkey -v|set -o vi)\b|^plugins=\([^)]*\bvi-mode\b/m) ||
    (hasViEditor && !installed.startupMentions(/\bbindkey -e\b|\boh-my-zsh\.sh\b|\bzprezto\b/));
  return isVi ? 'Esc, then e' : 'Alt-F';
}

/** Where frameworks, plugin managers and packages put the plugin. */
function pluginFolders(installed: Installed): string[] {
  const homes = [...folderIn('ZDOTDIR', installed), '~'];
  const ohMyZsh = [...folderIn('ZSH', installed), '~/.oh-my-zsh'];
  const inHome = [
    `.zsh/${PLUGIN}`,
    `.zsh/plugins/${PLUGIN}`,
    '.zprezto/modules/autosuggestions/external',
    `.zim/modules/${PLUGIN}`,
    `.antigen/bundles/${REPOSITORY}`,
    `.zplug/repos/${REPOSITORY}`,
    `.zgenom/sources/${REPOSITORY}/___`,
    `.zinit/plugins/zsh-users---${PLUGIN}`,
    ...['.cache', 'Library/Caches'].flatMap((cache) => [
      `${cache}/antidote/github.com/${REPOSITORY}`,
      `${cache}/antidote/https-COLON--SLASH--SLASH-github.com-SLASH-zsh-users-SLASH-${PLUGIN}`,
    ]),
  ];
  const inShare = [
    PLUGIN,
    `zsh/plugins/${PLUGIN}`,
    'zsh/site-functions',
    `zinit/plugins/zsh-users---${PLUGIN}`,
    `zap/plugins/${PLUGIN}`,
    `sheldon/repos/github.com/${REPOSITORY}`,
  ];
  return [
    ...folderIn('ZSH_CUSTOM', installed).map((custom) => `${custom}/plugins/${PLUGIN}`),
    ...ohMyZsh.flatMap((root) => [`${root}/custom/plugins/${PLUGIN}`, `${root}/plugins/${PLUGIN}`]),
    ...homes.flatMap((home) => inHome.map((folder) => `${home}/${folder}`)),
    ...shareFolders(installed).flatMap((share) => inShare.map((folder) => `${share}/${folder}`)),
  ];
}
