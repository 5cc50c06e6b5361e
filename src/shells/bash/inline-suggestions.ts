import type { InlineSuggestions, Installed } from '../advice.ts';
import { posixDialect } from '../posix/dialect.ts';
import { folderIn, shareFolders } from '../posix/packages.ts';

/** ble.sh binds this itself, and only while a suggestion shows. */
const WORD_KEY = 'Alt-Right';
/** A binding of Up or Down, as an inputrc or `bind` spells it. */
const ARROW_BINDING = /^[^#\n]*"\\(?:e|M-)[[O][AB]\\?" *:/m;

/** `bind -p` spells Esc as \e or \M-, depending on the locale. It omits a key that runs a macro or a command. */
const SEARCH_WITH_ARROWS = [
  '# Up and Down search for what is typed, unless either is bound to something else.',
  `case $(bind -p) in *'OB": next-history'*'[B": next-history'*'OA": previous-history'*'[A": previous-history'*)`,
  String.raw`  bind '"\e[A": history-search-backward'; bind '"\eOA": history-search-backward'`,
  String.raw`  bind '"\e[B": history-search-forward'; bind '"\eOB": history-search-forward'`,
  'esac',
];

export function inlineSuggestions(installed: Installed): InlineSuggestions | undefined {
  if (installed.has('ble-attach') || installed.startupMentions(/(?:source|\.) .*\/ble\.sh\b/))
    return { isOn: true, wordKey: WORD_KEY };
  const file = shareFolders(installed)
    .map((share) => `${share}/blesh/ble.sh`)
    .find((candidate) => installed.exists(candidate));
  if (file)
    return {
      wordKey: WORD_KEY,
      fix: `Load ${file}, which replaces the line editor of bash.`,
      code: whileEditingLines([
        `# Right accepts a suggestion, and ${WORD_KEY} one word.`,
        `[ -n "\${BLE_VERSION-}" ] || ${posixDialect.loader(file)}`,
      ]),
    };
  if (hasOwnArrows(installed)) return undefined;
  return {
    fix: 'Bind Up and Down to history-search-backward and history-search-forward. For suggestions as you type, install ble.sh instead.',
    code: whileEditingLines(SEARCH_WITH_ARROWS),
  };
}

function hasOwnArrows(installed: Installed): boolean {
  const inputrc = [...folderIn('INPUTRC', installed), '~/.inputrc'].map((file) => installed.read(file)).join('\n');
  return ARROW_BINDING.test(inputrc) || installed.startupMentions(ARROW_BINDING) || installed.has('__atuin_history');
}

/** `bind` complains where there is no line editor, as in a script. zsh may load the same file, and has no SHELLOPTS. */
function whileEditingLines(lines: string[]): string {
  return ['case :${SHELLOPTS-}: in *:emacs:* | *:vi:*)', ...lines.map((line) => `  ${line}`), 'esac'].join('\n');
}
