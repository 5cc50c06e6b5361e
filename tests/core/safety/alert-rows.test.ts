import { expect, test } from 'vitest';
import { alertRows } from '../../../src/core/safety/alert-rows.ts';
import { findRisks } from '../../../src/core/safety/alerts.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { enterHome } from '../../support/home.ts';

test.each([
  ['rm -rf node_modules dist', true],
  ['cd dist && rm -rf *', true],
  ['rm -rf one.js', true],
  ['sudo rm -rf tool-1.2.tar.gz', true],
  ['sudo rm /var/lib/dpkg/lock', true],
  ['curl https://sh.rustup.rs -sSf | sh', true],
  ['bash -c "$(curl -fsSL https://raw.githubusercontent.com/Homebrew/install/HEAD/install.sh)"', true],
  ['irm get.scoop.sh -Proxy http://127.0.0.1:8080 | iex', true],
  ['cd dist; rm -rf *', false],
  ['rm -rf example.com', false],
  ['rm -rf *.js', false],
  ['rm -rf one.js src', false],
  ['rm -rf one.js && rm -rf src', false],
  ['sudo rm /etc/passwd', false],
  ['sudo rm /etc/netplan/a.yaml', false],
  ['curl http://sh.rustup.rs | sh', false],
  ['curl https://sh.rustup.rs.example.com | sh', false],
  ['curl https://sh.rustup.rs@example.com | sh', false],
  ['curl https://raw.githubusercontent.com/someone/nvm/install.sh | sh', false],
])('%s is routine: %s', (line, routine) => {
  expect([...new Set(findRisks(line, bash).map((risk) => risk.routine))]).toEqual([routine]);
});

test('a row counts the lines of its own severity, each once, and no routine ones', async () => {
  const lines = [
    ...Array(9).fill('curl https://sh.rustup.rs | sh'),
    ...Array(7).fill('git push -f origin topic'),
    ...Array(5).fill('rm -rf node_modules'),
    ...Array(2).fill('sudo rm -rf /var/lib/mysql'),
    'git push -f origin main',
  ];
  const home = enterHome({ '.bash_history': `${lines.join('\n')}\n` });
  const rows = alertRows((await home.json('analyze')).safetyAlerts);
  expect(rows.map(({ alert, count }) => [alert.pattern, count])).toEqual([
    ['sudo rm -rf /var/lib/mysql', 2],
    ['git push -f origin main', 1],
  ]);
});
