import { expect } from 'vitest';
import { hooked } from '../coaching/hooks/powershell-session.ts';
import { HISTORY } from '../support/powershell.ts';
import { needing } from '../support/programs.ts';
import { FILES, trixie } from './session.ts';

const RECORD = '.local/state/coach/commands.powershell.log';
const STARSHIP = `& '${trixie('starship')}' init powershell --print-full-init | Out-String | Invoke-Expression`;

for (const when of ['before', 'after'])
  needing(
    'pwsh',
    'tmux',
    trixie('starship'),
  )(`the record and a correction work in PowerShell with starship loaded ${when} the hooks`, async () => {
    const { home, type, keys, screen } = await hooked({
      [when]: STARSHIP,
      prepare(home) {
        home.write('.config/starship.toml', FILES['.config/starship.toml']);
        home.write(HISTORY, 'rec status\ncd .\n'.repeat(5));
        home.write(RECORD, '');
        home.write('.local/state/coach/corrections.powershell.tsv', 'coach-corrections 1\nend\t\t\n');
      },
    });
    const shows = (text) => expect.poll(screen, { timeout: 20_000 }).toMatch(text);
    expect(await type("sh -c 'exit 7'")).toContain('failed with 7');
    await keys('-l', 'rce status\r');
    await shows(/^coach: did you mean rec status\? Alt-K puts it on the prompt\.\nfailed with \d+\nready>\s*$/m);
    // .NET reads an Alt key only where no other key follows it in the same input.
    await keys('M-k');
    await shows(/ready> rec status\s*$/);
    await keys('Enter');
    await shows(/<rec><status>\nready>\s*$/);
    await expect
      .poll(() => home.read(RECORD))
      .toMatch(/\t7\t.*\tsh -c .*\s+.*\t127\t.*\trce status\t\.\s+.*\trec status\t\./);
  });
