import { expect } from 'vitest';
import { recording } from '../coaching/hooks/record.ts';
import { needing } from '../support/programs.ts';
import { SHELLS, trixie } from './session.ts';

const PLUGINS = ['zsh-autosuggestions', 'zsh-syntax-highlighting'].map((name) => `/usr/share/${name}/${name}.zsh`);
const TOOLS = ['starship', 'direnv', 'fzf', 'atuin'];

for (const title of ['zsh', "the system's fish", 'fish 4']) {
  const shell = SHELLS[title];
  const plugins = shell.name === 'zsh' ? PLUGINS : [];
  const test = needing(shell.program, 'tmux', 'unshare', ...TOOLS.map(trixie), ...plugins);
  const load = (init) => (shell.name === 'fish' ? `${init} | source` : `eval "$(${init})"`);
  const others = [
    ...['starship init ', 'direnv hook ', 'fzf --'].map((init) => load(init + shell.name)),
    ...plugins.map((file) => `source ${file}`),
  ].join('\n');

  for (const when of ['before', 'after'])
    test(`${title} records and corrects with other tools loaded ${when} the hooks, until Atuin records`, async () => {
      const { type, keys, shows, press, rows, home } = await recording(shell, { [when]: others });
      expect(await type("sh -c 'exit 7'")).toContain('failed with 7');
      expect(await type('cd..')).toContain('Did you mean cd ..? Alt-K');
      await keys('M-k');
      await shows(/ready> cd \.\.\/?\s*$/);
      await press('Enter');
      await type(load(`atuin init ${shell.name}`));
      expect(await type('cd..')).toContain('Did you mean cd ..?');
      expect(rows().map((row) => `${row[3]} ${row[7]}`)).toEqual(["7 sh -c 'exit 7'", '127 cd..', '0 cd ..']);
      const list = ['history', 'list', '--format', '{exit} {command}'];
      const stored = async () => (await home.run('atuin', list, { env: { ATUIN_SESSION: 'test' } })).stdout;
      await expect.poll(stored, { timeout: 20_000 }).toContain('127 cd..');
    });
}
