import { sum } from '../../../system/collections.ts';
import type { Example, Lesson } from '../lesson.ts';
import { bestExample, replaySuggestions, savingsIn, upperBound } from './suggestion-replay.ts';

export const inlineSuggestions: Lesson = {
  id: 'inline-suggestions',
  title: 'Let the shell finish lines from your history',
  undetectableInHistory: true,
  helpsAnyLine: true,
  minOccurrences: 10,
  find(habits, env) {
    const advice = env.shell.advice.inlineSuggestions?.(env);
    if (!advice || advice.isOn) return { occurrences: [], keystrokesSaved: 0, why: '', fix: '', alreadyFixed: true };
    const { wordKey, fix = '', code, provides } = advice;
    const replay = replaySuggestions(habits);
    const savings = savingsIn(replay, (line) => (wordKey ? line.withWords : line.wholeLines));
    const example = bestExample(savings, env);
    if (!example) return undefined;
    const saved = sum(savings, ({ keys }) => keys);
    const how = wordKey
      ? `The rest of an earlier line can appear as you type. Right accepts it, and ${wordKey} accepts one word.`
      : 'Up can skip to the last line that starts with what you have typed.';
    return {
      occurrences: savings.map(({ entry }) => entry),
      shown: [example.entry],
      keystrokesSaved: saved,
      why: `${how} In a replay, that saves ${upperBound(saved, replay)}. Shortcuts save many of the same keys.`,
      fix,
      change: code ? { to: 'block', code, provides } : undefined,
    };
  },
};

const HABIT = { lines: ['docker compose logs --follow web', 'cargo test --workspace', 'vim part-#.rs'], times: 12 };
const IN_ZSH = { ...HABIT, shell: 'zsh' };
const IN_OH_MY_ZSH = '.oh-my-zsh/custom/plugins/zsh-autosuggestions/zsh-autosuggestions.zsh';
export const examples: Example[] = [
  { ...HABIT, fix: 'history-search-backward' },
  { ...HABIT, files: { '.inputrc': '"\\e[A": history-search-backward' } },
  { ...HABIT, files: { '.bashrc': `bind -x '"\\e[A": pick'` } },
  { ...HABIT, files: { '.local/share/blesh/ble.sh': '' }, fix: 'Load ~/.local/share/blesh/ble.sh' },
  { ...HABIT, files: { '.bashrc': 'source ~/.local/share/blesh/ble.sh' } },
  { ...IN_ZSH, files: { [IN_OH_MY_ZSH]: '' }, fix: `Load ~/${IN_OH_MY_ZSH}` },
  { ...IN_ZSH, files: { '.zshrc': 'plugins=(git zsh-autosuggestions)' } },
  { ...HABIT, shell: 'powershell', fix: '-PredictionSource History' },
  { ...HABIT, shell: 'powershell', files: { 'bin/pwsh': '' } },
  { ...HABIT, shell: 'fish' },
  { ...HABIT, shell: 'nushell' },
  { lines: ['cargo test --workspace'], times: 30 },
];
