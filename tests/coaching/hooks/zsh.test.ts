import { expect } from 'vitest';
import { needing } from '../../support/programs.ts';
import { hooked, QUESTION } from './hooked.ts';
import { testHooks } from './posix.ts';

const PLUGINS = ['zsh-autosuggestions', 'zsh-syntax-highlighting'].map((name) => `/usr/share/${name}/${name}.zsh`);
const LOAD_PLUGINS = PLUGINS.map((file) => `source ${file}`).join('\n');

testHooks('zsh', {
  savers: ['setopt share_history', 'setopt inc_append_history'],
  state: '$pipestatus $MATCH $match',
  viMode: 'bindkey -v',
  neighbours: {
    'after autosuggestions and syntax highlighting': { before: LOAD_PLUGINS, needs: PLUGINS },
    'before autosuggestions and syntax highlighting': { after: LOAD_PLUGINS, needs: PLUGINS },
    'with unusual options and a global alias': {
      before: "setopt ksh_arrays sh_word_split rc_quotes warn_create_global no_clobber; alias -g at='| cat'",
    },
  },
});

needing('zsh', 'tmux')("the user's Enter widget and line-finish hook still run, behind the guard", async () => {
  const { type, press, isIntact, home } = await hooked('zsh', {
    before: "mine() { BUFFER+=' two'; zle .accept-line }; zle -N mine; bindkey '^M' mine",
    after: 'zle-line-finish() { echo finished >~/note }; zle -N zle-line-finish',
  });
  expect(await type('echo one')).toBe('one two');
  expect(home.read('note')).toBe('finished\n');
  await type('rm -rf *', QUESTION);
  await press('n');
  expect(isIntact()).toBe(true);
});

needing('zsh', 'tmux')('there is no hint inside quotes or a here-document', async () => {
  const { type, paste } = await hooked('zsh', { before: "alias -g PG='| grep'; alias mkd='mkdir -p'" });
  expect(await type(`echo 'a | grep b' "; mkdir -p c"`)).not.toContain('is short');
  expect(await paste('cat <<END\nmkdir -p a | grep b\nEND')).not.toContain('is short');
  expect(await type('echo a | grep a')).toContain('PG is short');
});
