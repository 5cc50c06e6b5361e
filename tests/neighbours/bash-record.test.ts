import { expect } from 'vitest';
import { needing } from '../support/programs.ts';
import { SHELLS, session, trixie } from './session.ts';

const TOOLS = ['starship init bash', 'direnv hook bash', 'fzf --bash', 'atuin init bash'];
const RECORD = '.local/state/coach/commands.bash.log';
const test = needing('bash', 'tmux', 'unshare', ...TOOLS.map((init) => trixie(init.split(' ')[0])));

// Without bash-preexec or ble.sh, Atuin records nothing in bash, so the hooks do.
for (const when of ['before', 'after'])
  test(`bash records and corrects with every tool loaded ${when} the hooks`, async () => {
    const { home, type, keys } = await session(SHELLS.bash, {
      [when]: TOOLS.map((init) => `eval "$(${init})"`).join('\n'),
    });
    home.write(RECORD, '');
    home.write('.local/state/coach/corrections.bash.tsv', 'coach-corrections 1\nend\t\t\n');
    expect(await type("sh -c 'exit 7'")).toContain('failed with 7');
    expect(await type('cd..')).toContain('Did you mean cd ..? Alt-K');
    await keys('M-k');
    await type('');
    const rows = home.read(RECORD).trim().split(/\n+/);
    expect(rows.map((row) => row.split('\t')).map((row) => `${row[3]} ${row[7]}`)).toEqual([
      "7 sh -c 'exit 7'",
      '127 cd..',
      '0 cd ..',
    ]);
  });
