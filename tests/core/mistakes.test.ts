import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { findMistakes, MISTAKE_RULES } from '../../src/core/mistakes/mistakes.ts';
import { MASK } from '../../src/core/secrets/secret.ts';
import { shellNamed } from '../../src/shells/index.ts';

const mistakesIn = (line, shell = 'bash') => findMistakes(line, shellNamed(shell));

test.each(MISTAKE_RULES)(
  '$id corrects its wrong lines and leaves its right ones',
  ({ id, why, prefilter, examples }) => {
    expect(id).toMatch(/^[a-z]+(?:-[a-z]+)+$/);
    expect(prefilter).not.toMatch(/\(\?|\\[A-Za-z0-9]|[*+]\?/);
    expect(examples.wrong.length * examples.right.length).toBeGreaterThan(0);
    for (const [line, fix] of examples.wrong) {
      expect(mistakesIn(line)).toEqual([{ id, why, fix }]);
      expect(spawnSync('bash', ['-c', '[[ $1 =~ $2 ]]', 'bash', line, prefilter]).status, line).toBe(0);
    }
    for (const line of examples.right) expect(mistakesIn(line), line).toEqual([]);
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
