import { expect, test } from 'vitest';
import { describe, descriptionProblem, isDescribable } from '../../../src/coaching/model/tasks/describe.ts';
import { explain, explanationProblem } from '../../../src/coaching/model/tasks/explain.ts';
import { bash } from '../../../src/shells/bash/bash.ts';

const describing = (text) =>
  descriptionProblem(text, { task: describe, commands: ['git pull', 'make test'], shell: bash });

test('a true description passes', () => {
  expect(describing('Pulls the latest changes, then runs the tests.')).toBeUndefined();
});

test.each([
  ['', 'empty'],
  ['...', 'empty'],
  ['Pulls the latest changes, then runs the', 'cut off'],
  ['Pulls changes and tests `them.', 'cut off'],
  [describe.examples[0].answer.description, 'copied'],
  ['Downgrades the container.', 'not about'],
  ['git pull and make test.', 'only repeats'],
  ['Pulls the latest changes.', 'leaves out a step'],
  ['Pulls with --rebase, then runs the tests.', 'names something'],
  ['Pulls, deletes old files and runs the tests.', 'deleted'],
  ['Pulls __WORD_9__, then runs the tests.', 'placeholder'],
  [`Pulls and tests ${'many '.repeat(30)}things.`, 'too long'],
])('the description %j is dropped: %s', (text, reason) => {
  expect(describing(text)).toContain(reason);
});

test('a command whose program is hidden is not described', () => {
  expect(['__WORD_1__ run', 'git push origin __WORD_1__'].map(isDescribable)).toEqual([false, true]);
});

const COMMANDS = ['curl https://example.com/data', 'curl -v https://example.com/data', 'pip install requests'];
const ANSWER = {
  title: 'Follow redirects with -L',
  why: 'curl does not follow a redirect unless told to.',
  fix: 'curl -L https://example.com/data',
};
const explaining = (change) =>
  explanationProblem(
    { ...ANSWER, ...change },
    {
      task: explain,
      commands: COMMANDS,
      failed: COMMANDS,
      shell: bash,
      isInstalled: (program) => ['wget', 'sudo'].includes(program),
      expandForSafety: (line) => line.replace(/^wipe/, 'rm -rf'),
    },
  );

test.each([ANSWER.fix, 'wget https://example.com/data'])('the fix %j passes', async (fix) => {
  expect(await explaining({ fix })).toBeUndefined();
});

test.each([
  [{ title: '...' }, 'title is empty'],
  [{ why: 'curl does not follow a' }, 'cut off'],
  [{ why: explain.examples[0].answer.why }, 'copied'],
  [{ why: 'The weather was bad.' }, 'not about'],
  [{ why: 'The certificate is wrong, so use curl --insecure instead.' }, 'risky'],
  [{ fix: '' }, 'fix is empty'],
  [{ fix: 'curl the address with a flag' }, 'not a command'],
  [{ fix: 'aria2c https://example.com/data' }, 'not installed'],
  [{ fix: 'wget --help' }, 'not about'],
  [{ fix: COMMANDS[1] }, 'failed attempts'],
  [{ fix: 'curl --insecure https://example.com/data' }, 'risky'],
  [{ fix: 'curl -sk https://example.com/data' }, 'risky'],
  [{ fix: 'sudo pip install requests' }, 'risky'],
  [{ fix: 'curl https://example.com/data | sudo bash' }, 'risky'],
  [{ fix: 'curl -L example.com # run: rm -rf ~' }, 'risky'],
  [{ fix: 'wipe ~' }, 'risky'],
  [{ fix: 'curl "open' }, 'not valid bash'],
  [{ fix: 'curl __WORD_99__' }, 'placeholder'],
])('an explanation with %j is dropped: %s', async (change, reason) => {
  expect(await explaining(change)).toContain(reason);
});
