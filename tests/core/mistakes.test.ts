import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { findMistakes, MISTAKE_RULES } from '../../src/core/mistakes/mistakes.ts';
import { MASK } from '../../src/core/secrets/secret.ts';
import { shellNamed } from '../../src/shells/index.ts';
import { scratchHome } from '../support/home.ts';
import { lessonsFor } from '../support/lessons.ts';

const mistakesIn = (line, shell = 'bash') => findMistakes(line, shellNamed(shell));

test.each(MISTAKE_RULES)(
  '$id corrects its wrong lines and leaves its right ones',
  ({ id, why, prefilter, examples }) => {
    expect(id).toMatch(/^[a-z]+(?:-[a-z]+)+$/);
    expect(prefilter).not.toMatch(/\(\?|\\[A-Za-z0-9]|[*+]\?/);
    expect(examples.wrong.length * examples.right.length).toBeGreaterThan(0);
    for (const [line, fix] of examples.wrong) {
      expect(mistakesIn(line, examples.shell)).toEqual([{ id, why, fix }]);
      expect(spawnSync('bash', ['-c', '[[ $1 =~ $2 ]]', 'bash', line, prefilter]).status, line).toBe(0);
    }
    for (const line of examples.right) expect(mistakesIn(line, examples.shell), line).toEqual([]);
  },
);

test('every mistake of a line comes with the line fully corrected', () => {
  const fix = "find . -name '*.png'";
  expect(mistakesIn('$ find . --name *.png').map((mistake) => mistake.fix)).toEqual([fix, fix, fix]);
});

test.each([
  ['powershell', '$name = 1'],
  ['powershell', `docker run -v \${pwd}:/app node`],
  ['powershell', 'rm build -force'],
  ['powershell', 'cd..'],
  ['nushell', 'alias ll = ls'],
  ['fish', 'curl https://example.com/?q=a&page=2'],
  ['bash', `find . -name ${MASK}`],
  ['bash', "sh -c 'git log -oneline'"],
])('%s has no known mistake in %s', (shell, line) => {
  expect(mistakesIn(line, shell)).toEqual([]);
});

test('check names a mistake, masks its fix and still exits 0', async () => {
  const home = scratchHome();
  expect((await home.json('check', 'ls')).mistakes).toEqual([]);
  expect((await home.coach('check', 'chmod run.sh +x')).stdout).toMatch(
    /MISTAKE operand-order.*Fix: chmod \+x run.sh/s,
  );
  expect((await home.coach('check', 'chmod run.sh +x')).status).toBe(0);
  const password = `Xy${Date.now()}q`;
  const { mistakes } = await home.json('check', `export DB_PASSWORD = ${password}`);
  expect(JSON.stringify(mistakes)).not.toContain(password);
});

test('analyze and suggest give the cause of a series of attempts', async () => {
  const lines = ['find -name notes.txt /srv', 'man find', 'find /srv -name notes.txt'];
  const { home, offers } = await lessonsFor({ lines, times: 1 });
  expect(offers).toMatchObject([{ id: 'find-path-last', fix: lines[2], applies: false, minor: false }]);
  const { struggles } = await home.json('analyze', '--history-file', home.at('history'), '--no-ask-shell');
  expect(struggles).toMatchObject([{ firstTry: lines[0], mistakes: [{ id: 'find-path-last' }] }]);
});

test('no lesson recommends a fix that is destructive or holds a secret', async () => {
  const { offers } = await lessonsFor({ lines: ['git reset -hard', `export DB_PASSWORD = Xy${Date.now()}q`] });
  expect(offers.map(({ id }) => id)).not.toContain('long-option-dash');
  expect(offers.map(({ id }) => id)).not.toContain('spaces-in-assignment');
});
