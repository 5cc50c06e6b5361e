import { describe, expect } from 'vitest';
import { SHELLS } from '../../neighbours/session.ts';
import { needing } from '../../support/programs.ts';
import { NOTICES } from './notices-log.ts';
import { recording, testRecord } from './record.ts';

describe.each(["the system's fish", 'fish 4'])('%s', (title) => {
  const shell = SHELLS[title];

  testRecord(shell, {
    state: '$status $pipestatus',
    countStarts: 'set _coach_ask "echo >>~/starts; $_coach_ask"',
    offer: "_coach_offer 'rm'' -rf *' it",
    takeAltK: 'bind \\ek kill-line',
    viMode: 'fish_vi_key_bindings',
    viKey: 'Ctrl-O',
  });

  needing(
    shell.program,
    'tmux',
    'unshare',
  )('logs a correction that was run and worked', async () => {
    const { type, home } = await recording(shell);
    expect(await type('bake –profile')).toContain('. Did you mean');
    for (const line of ['bake --profile', 'bake --profile', 'bake –profile', 'true']) await type(line);
    expect(home.read(NOTICES).match(/^corrected\t\d+$/gm)).toHaveLength(1);
  });

  needing(
    shell.program,
    'tmux',
    'unshare',
  )('records nothing that is kept out of the history', async () => {
    const after = `function fish_should_add_to_history; not string match -q '*diary*' -- $argv; end
function forget --on-event fish_postexec
  string match -q '*forgotten*' -- $argv; and builtin history delete --exact --case-sensitive -- $argv
end`;
    const { type, rows } = await recording(shell, { after });
    const lines = ['false', 'set a b ', 'true forgotten', 'set fish_private_mode 1', 'true private'];
    for (const line of [...lines, 'set -e fish_private_mode']) await type(line);
    if (title === 'fish 4') await type('true diary');
    for (const line of ["set fish_history ''", 'true unsaved']) await type(line);
    expect(rows().map((row) => `${row[3]} ${row[7]}`)).toEqual(['1 false', '0 set a b']);
  });
});
