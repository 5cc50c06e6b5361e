import { sum } from '../../../system/collections.ts';
import type { Example, Lesson } from '../lesson.ts';
import { bestExample, replaySuggestions, savingsIn, upperBound } from './suggestion-replay.ts';

export const acceptWord: Lesson = {
  id: 'accept-word',
  title: 'Accept a suggestion one word at a time',
  undetectableInHistory: true,
  helpsAnyLine: true,
  isTaughtOnce: true,
  minOccurrences: 10,
  find(habits, env) {
    const advice = env.shell.advice.inlineSuggestions?.(env);
    if (!advice?.isOn) return undefined;
    const replay = replaySuggestions(habits);
    const savings = savingsIn(replay, ({ withWords, wholeLines }) => withWords - wholeLines);
    const example = bestExample(savings, env);
    if (!example) return undefined;
    const saved = sum(savings, ({ keys }) => keys);
    return {
      occurrences: savings.map(({ entry }) => entry),
      shown: [example.entry],
      keystrokesSaved: saved,
      why: `Often only the start of your shell's suggestion is right. Accepting it word by word saves ${example.keys} keys in this line, and ${upperBound(saved, replay)}.`,
      fix: [`Press ${advice.wordKey} to accept the next word`, advice.fix ?? []].flat().join('\n'),
    };
  },
};

const HABIT = { lines: ['kubectl describe deployment web-#'], times: 12 };
const PLUGIN = 'plugins=(git zsh-autosuggestions)';
export const examples: Example[] = [
  { ...HABIT, shell: 'fish', fix: 'Alt-Right' },
  { ...HABIT, shell: 'fish', files: { '.config/fish/config.fish': 'set -g fish_autosuggestion_enabled 0' } },
  { ...HABIT, shell: 'nushell', fix: 'Ctrl-Right' },
  { ...HABIT, shell: 'powershell', files: { 'bin/pwsh': '' }, fix: 'Alt-F' },
  { ...HABIT, shell: 'zsh', files: { '.zshrc': `${PLUGIN}\nbindkey -e` }, fix: 'Alt-F' },
  { ...HABIT, shell: 'zsh', files: { '.zshrc': `${PLUGIN}\nbindkey -v` }, fix: 'Esc, then e' },
  { ...HABIT, files: { '.bashrc': 'source ~/.local/share/blesh/ble.sh' }, fix: 'Alt-Right' },
  { ...HABIT, shell: 'zsh' },
  { lines: ['git push --force origin topic-#'], times: 12, shell: 'fish' },
];
