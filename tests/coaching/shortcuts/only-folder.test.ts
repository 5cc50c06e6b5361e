import { describe, expect, test } from 'vitest';
import { withOnlyFolder } from '../../../src/coaching/shortcuts/only-folder.ts';
import { buildCorpus } from '../../../src/core/analysis/corpus.ts';
import { Replay } from '../../../src/core/analysis/replay.ts';
import { collectHistory } from '../../../src/core/history/history.ts';
import { definitionsIn } from '../../../src/core/startup/declarations.ts';
import { templateOf } from '../../../src/core/startup/templates.ts';
import { codeOf } from '../../../src/edits/block/managed-shortcuts.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { shellNamed } from '../../../src/shells/index.ts';
import { scratchHome } from '../../support/home.ts';
import { needing } from '../../support/programs.ts';

const ROUTINE = { name: 'tt', steps: ['touch one', 'touch two'], takesRest: false };
const FOLDER = "it's a $shop";

test.each([
  [['/srv/shop', '/srv/shop', undefined, '/srv/shop'], '/srv/shop'],
  [['/srv/shop', '/srv/shop', '/srv/shop', '/srv/blog'], undefined],
  [['/srv/shop', undefined, undefined, undefined], undefined],
  [['/home/kim', '/home/kim', '/home/kim'], undefined],
])('a routine that ran in %j is tied to %s', (folders, expected) => {
  const { history } = collectHistory((emit) => {
    for (const folder of folders) for (const command of ROUTINE.steps) emit({ command, outcome: { folder } });
  });
  expect(withOnlyFolder(ROUTINE, new Replay(buildCorpus(history, bash))).folder).toBe(expected);
});

describe.each([
  ['bash', 'bash'],
  ['zsh', 'zsh'],
  ['fish', 'fish'],
  ['nushell', 'nu'],
  ['powershell', 'pwsh'],
])('%s', (name, program) => {
  const shell = shellNamed(name);
  const code = codeOf({ ...ROUTINE, folder: `~/${FOLDER}` }, shell);

  needing(program)('a routine runs in its folder, and nowhere else', async () => {
    const home = scratchHome({ [`${FOLDER}/keep`]: '', 'other/keep': '' });
    const runIn = (folder) =>
      home.run(program, [home.write(`trial.${shell.extension}`, `${code}\ncd ${shell.quote(home.at(folder))}\ntt\n`)]);
    expect((await runIn('other')).stderr).toContain('usage: run tt in');
    await runIn(FOLDER);
    expect(
      home
        .files()
        .filter((file) => /(?:one|two)$/.test(file))
        .sort(),
    ).toEqual([`${FOLDER}/one`, `${FOLDER}/two`]);
  });

  test('the test for the folder is not read as a step', () => {
    const stepsIn = (text) => definitionsIn(text, shell).map((definition) => templateOf(definition, shell)?.steps);
    expect(stepsIn(code)).toEqual(stepsIn(codeOf(ROUTINE, shell)));
  });
});
