import { expect } from 'vitest';
import { NOTICES } from '../coaching/hooks/notices-log.ts';
import { needing } from '../support/programs.ts';
import { QUESTION, SHELLS, session, trixie } from './session.ts';

const test = needing(trixie('fish'), 'tmux', 'unshare');

test('the guard sees an abbreviation that is tied to a command, and only behind that command', async () => {
  const { home, type, press } = await session(SHELLS['fish 4'], { before: "abbr -a --command rm all -- '-rf *'" });
  for (const line of ['rm all', 'rm all ', 'true; and command rm all']) {
    await type(line, QUESTION);
    await press('n');
  }
  expect(await type('echo rm all')).toMatch(/^rm all$/m);
  expect(home.exists('work/file')).toBe(true);
});

test('such an abbreviation gets a hint behind each of its commands, until it is used', async () => {
  const { home, type } = await session(SHELLS['fish 4'], {
    before: 'abbr -a --command true --command test co checkout',
  });
  expect(await type('echo checkout')).not.toContain('is short');
  expect(await type('true checkout main')).toContain('coach: true co is short for true checkout');
  home.write(NOTICES, '');
  expect(await type('test checkout')).toContain('coach: test co is short for test checkout');
  home.write(NOTICES, '');
  expect(await type('true co main')).not.toContain('is short');
});
