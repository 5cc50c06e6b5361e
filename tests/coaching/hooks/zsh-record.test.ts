import { expect } from 'vitest';
import { SHELLS } from '../../neighbours/session.ts';
import { needing } from '../../support/programs.ts';
import { recording, testRecord } from './record.ts';

testRecord(SHELLS.zsh, {
  settings: 'setopt hist_ignore_all_dups no_clobber no_unset ksh_arrays sh_word_split warn_create_global',
  state: '$? ${pipestatus[@]}',
  countStarts: '_coach_ask="echo >>~/starts; $_coach_ask"',
  offer: "_coach_offer 'rm'' -rf *' offered",
  takeAltK: "bindkey '^[k' kill-line",
  viMode: 'bindkey -v',
  viKey: 'Ctrl-K',
});

needing(
  'zsh',
  'tmux',
  'unshare',
)("records nothing that the user's settings keep out of the history", async () => {
  const before = `setopt extended_glob hist_ignore_space; HISTORY_IGNORE='(#i)*DIARY*'; alias quiet=' true'
zshaddhistory() { print -rn -- $1 >>~/calls; [[ $1 != *one* ]] }
later() { [[ -o extended_glob && $1 == *two* ]] && return 2; return 0 }`;
  const after = 'zshaddhistory_functions+=(later)';
  const { type, commands, home, history } = await recording(SHELLS.zsh, { before, after });
  const lines = ['true one', 'true two', 'true diary', 'quiet', 'true kept', 'fc -p', 'true private', 'fc -P'];
  for (const line of lines) await type(line);
  expect(home.read('calls')).toBe(`${lines.join('\n')}\n`);
  for (const line of ['SAVEHIST=0', 'true unsaved', 'SAVEHIST=500', "HISTORY_IGNORE='('"]) await type(line);
  expect(await type('true bad pattern; unset HISTORY_IGNORE')).toBe('');
  expect(commands().filter((line) => !line.includes('HISTORY_IGNORE'))).toEqual(['true kept']);
  expect((await history()).match(/^true (?:one|two|kept)/gm)).toEqual(['true kept']);
});
