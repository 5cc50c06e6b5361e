import { expect, test } from 'vitest';
import { EXCLUSION_RULES, exclusionReason } from '../../../src/coaching/shortcuts/exclusions.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { habit, scratchHome } from '../../support/home.ts';

const reasonAgainst = (sample) =>
  exclusionReason({ steps: sample.split('\n'), takesRest: true }, { shell: bash, expandForSafety: (step) => step });
const offered = async (history, rc = '') => {
  const { suggestions } = await scratchHome({ '.bash_history': history, '.bashrc': rc }).json('suggest');
  return Object.fromEntries(suggestions.map(({ name, pattern }) => [name, pattern]));
};
/** Without timestamps, sixty commands are a day. */
const days = (count, on) =>
  Array.from({ length: count }, (_, day) =>
    Array.from({ length: 30 }, (_, at) => `${on(day)[at] ?? `other${day}x${at}`}\nonce${day}x${at}\n`).join(''),
  ).join('');

test.each(EXCLUSION_RULES)('no shortcut that $reason', ({ reason, samples: { excluded, allowed } }) => {
  expect(excluded.map(reasonAgainst)).toEqual(excluded.map(() => reason));
  expect(allowed.filter(reasonAgainst)).toEqual([]);
});

test('a branch or a relative path becomes an argument', async () => {
  const found = await offered(habit(8, 'git checkout fix-login', 'pytest tests/cart/test_tax.py --verbose'));
  expect(Object.values(found).sort()).toEqual(['git checkout', 'pytest {1} --verbose']);
});

test('a file is held only once it has been in use for days', async () => {
  const pandoc = Array(6).fill('pandoc thesis.md');
  expect(Object.values(await offered(days(2, () => pandoc)))).toEqual(['pandoc']);
  expect(Object.values(await offered(days(8, () => pandoc)))).toContain('pandoc thesis.md');
});

test('the list is not padded with a single task, a dropped habit or a saving of two letters', async () => {
  const history = days(20, (day) => [
    'cargo test',
    `vim note${day}`,
    ...Array(day === 18 ? 9 : 0).fill('backfill --verbose'),
    ...Array(day < 6 ? 9 : 0).fill('vagrant up'),
    ...Array(day === 17 ? 1 : 0).fill('vagrant up'),
  ]);
  expect(Object.values(await offered(history))).toEqual(['cargo test']);
});

test('where the obvious name is taken, the next is still one to guess', async () => {
  const rc = "alias gl='git pull' gcm='git checkout main' gcmsg='git commit --message'";
  expect(await offered(habit(8, 'git log -1', 'git commit -m "change #"'), rc)).toEqual({ gl1: 'git log -1' });
});
