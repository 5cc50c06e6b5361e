import { expect, test } from 'vitest';
import { readHistoryFile } from '../../../src/core/history/read.ts';
import { commandsIn } from '../../support/corpus.ts';
import { scratchHome } from '../../support/home.ts';
import { plant } from '../../support/plant.ts';

const STRETCHES = {
  plain: ['ls\npwd\n', ['ls', 'pwd'], [0, 0]],
  bash: ['#1700000001\necho "a\nb"\n#1700000002\nls \\\n', ['echo "a\nb"', 'ls \\'], [1700000001, 1700000002]],
  zsh: [': 1700000003:0;echo c\\\nd\n: 1700000004:0;make\n', ['echo c\nd', 'make'], [1700000003, 1700000004]],
};
const ORDERS = [
  'plain bash zsh',
  'plain zsh bash',
  'bash plain zsh',
  'bash zsh plain',
  'zsh plain bash',
  'zsh bash plain',
];

async function read(name, content, newest) {
  const { history } = await readHistoryFile(scratchHome().write(name, content), { newest, warn: () => {} });
  return { commands: commandsIn(history), times: [...history.times] };
}

test.each(ORDERS)('reads stretches in the order %s, whatever the file is called', async (order) => {
  const column = (index) => order.split(' ').flatMap((name) => STRETCHES[name][index]);
  for (const name of ['.bash_history', '.zsh_history', 'data'])
    expect(await read(name, column(0).join(''))).toEqual({ commands: column(1), times: column(2) });
});

test('takes the times of an imported history that zsh has rewritten', async () => {
  expect(await read('.zsh_history', ': 1790000000:0;#1700000001\n: 1790000000:0;ls\n')).toEqual({
    commands: ['ls'],
    times: [1700000001],
  });
});

test("undoes zsh's escaping in zsh's lines only", async () => {
  const escaped = Buffer.from(': 1700000002:0;echo \xd1\x83\xa3\n', 'latin1');
  const bytes = Buffer.concat([Buffer.from('#1700000001\necho ум\n'), escaped]);
  for (const name of ['.bash_history', '.zsh_history'])
    expect((await read(name, bytes)).commands).toEqual(['echo ум', 'echo у']);
});

test('reads the end of a large file in the format that it has there', async () => {
  const content = STRETCHES.bash[0].repeat(60_000) + STRETCHES.zsh[0];
  const { commands } = await read('.bash_history', content, { count: 3 });
  expect(commands.length).toBeLessThan(120_000);
  expect(commands.slice(-3)).toEqual(['ls \\', 'echo c\nd', 'make']);
});

test('scan numbers and masks the lines of each stretch', async () => {
  const lines = (first, second) => `${STRETCHES.bash[0]}#1700000003\n${first}\n: 1700000004:0;true\\\n${second}\n`;
  const home = scratchHome({ '.bash_history': lines(plant('mysql -p{A16}').text, plant('mysql -p{A16}').text) });
  const { findings } = JSON.parse((await home.coach('scan', '--format', 'json')).stdout);
  expect(findings.map(({ line }) => line)).toEqual([7, 9]);
  await home.coach('scan', '--fix', '--yes');
  expect(home.read('.bash_history')).toBe(lines('mysql -p[REDACTED]', 'mysql -p[REDACTED]'));
});
