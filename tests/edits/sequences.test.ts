// Random sequences of coach's writes, the user's edits, undos and uninstalls. A second home gets the user's edits alone.

import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { withAliases } from '../../src/coaching/aliases/aliases-and-sections.ts';
import { defaultFile } from '../../src/coaching/aliases/choose-file.ts';
import { stageLoader } from '../../src/coaching/aliases/loading.ts';
import { installHooks, uninstallHooks } from '../../src/coaching/hooks/install.ts';
import { readSetup } from '../../src/core/startup/setup.ts';
import { editBlock } from '../../src/edits/editors/block.ts';
import { setGitConfig } from '../../src/edits/editors/git-config.ts';
import { addIgnorePatterns } from '../../src/edits/editors/git-ignore.ts';
import { addSshHost } from '../../src/edits/editors/ssh-host.ts';
import { runPlan } from '../../src/edits/run-plan.ts';
import { undoLastWrite } from '../../src/edits/undo.ts';
import { bash } from '../../src/shells/bash/bash.ts';
import { CoachError } from '../../src/system/errors.ts';
import { ownData, removeOwnData, stageUninstall } from '../../src/upkeep/uninstall/uninstall.ts';
import { enterHome, scratchHome } from '../support/home.ts';
import { needing } from '../support/programs.ts';

const START = {
  '.bashrc': 'alias mine0=pwd\n',
  '.gitconfig': '[user]\n\tname = Sam\n',
  '.ssh/config': 'Host own0\n  Port 2000\n\nHost *\n  Compression yes\n',
  '.config/git/ignore': '*.own0\n',
};

const alias = (file) => async (plan, n) => {
  const target = { file: file(), shell: bash };
  await editBlock(plan, target, (block) => withAliases(block, [{ name: `c${n}`, text: 'ls' }], undefined, '2026'));
  if (!target.file.endsWith('.bashrc')) await stageLoader(plan, target.file, 'Shortcuts', readSetup(bash));
};

const COACH = {
  alias: alias(() => defaultFile(bash)),
  aliasInRc: alias(() => `${process.env.HOME}/.bashrc`),
  hooksOn: (plan) => installHooks(plan, readSetup(bash), ['hints']),
  hooksOff: (plan) => uninstallHooks(plan, readSetup(bash)),
  rebase: (plan) => setGitConfig(plan, 'pull.rebase', 'true'),
  prune: (plan) => setGitConfig(plan, 'fetch.prune', 'true'),
  ignore: (plan, n) => addIgnorePatterns(plan, [`.litter${n}`, '.DS_Store']),
  host: (plan, n) =>
    addSshHost(plan, `web${n}`, [
      ['HostName', `web${n}.example.com`],
      ['Port', '2222'],
    ]),
  undo: undoLastWrite,
  undoAgain: undoLastWrite,
  uninstall: (plan) => stageUninstall(plan, false),
};

const prepend = (home, name, text) => home.write(name, text + home.read(name));
const USER = {
  appendAlias: (home, n) => home.append('.bashrc', `alias mine${n}=pwd\n`),
  prependAlias: (home, n) => prepend(home, '.bashrc', `alias mine${n}=pwd\n`),
  appendSection: (home, n) => home.append('.gitconfig', `[alias]\n\tmine${n} = status\n`),
  gitConfig: (home, n) => home.run('git', ['config', '--global', `pull.mine${n}`, 'yes']),
  appendHost: (home, n) => home.append('.ssh/config', `Host own${n}\n  ForwardAgent yes\n`),
  prependHost: (home, n) => prepend(home, '.ssh/config', `Host own${n}\n  User sam\n`),
  appendPattern: (home, n) => home.append('.config/git/ignore', `*.own${n}\n`),
};

/** What the real programs make of the user's own settings. Any parse error shows in the result too. */
async function meaning(home, last) {
  const script = `
    bash -n .bashrc && bash -c '. ./.bashrc; alias -p' | grep mine
    git config --global --list | grep -v -e pull.rebase -e fetch.prune | sort
    git init -q "$1/repo" && git -C "$1/repo" check-ignore --no-index a.own0 a.own$2 src/main.c
    for host in own0 own$2 other; do ssh -G -T -F .ssh/config $host; done`;
  const { stdout, stderr } = await home.run('bash', ['-c', script, '-', home.repositories, String(last)]);
  return stdout + stderr;
}

function contents(home) {
  return Object.fromEntries(home.files().map((name) => [name, home.read(name)]));
}

needing('git', 'ssh')("no sequence of writes, edits and undos changes what the user's own settings mean", async () => {
  const [home, alone, repositories] = [enterHome(), scratchHome(), scratchHome().dir];
  const steps = fc.array(fc.constantFrom(...Object.keys(COACH), ...Object.keys(USER)), {
    minLength: 10,
    maxLength: 14,
  });
  const live = async (names) => {
    for (const one of [home, alone]) {
      for (const name of fs.readdirSync(one.dir)) fs.rmSync(one.at(name), { recursive: true });
      for (const [name, text] of Object.entries(START)) one.write(name, text);
      one.repositories = repositories;
    }
    let last = 0;
    let expected = await meaning(alone, last);
    for (const [index, name] of [...names, 'uninstall'].entries()) {
      if (name in USER) {
        last = index + 1;
        await Promise.all([home, alone].map((one) => USER[name](one, last)));
        expected = await meaning(alone, last);
      } else {
        await runPlan({}, (plan) => COACH[name](plan, index)).catch((error) => {
          if (!(error instanceof CoachError && error.message.includes('nothing to undo'))) throw error;
        });
        if (name === 'uninstall') removeOwnData(ownData());
      }
      expect(await meaning(home, last), name).toBe(expected);
    }
    // git puts a new key into a section that coach began, so only the order of the sections may differ.
    const ignored = names.includes('gitConfig') ? { '.gitconfig': '' } : {};
    expect({ ...contents(home), ...ignored }).toEqual({ ...contents(alone), ...ignored });
    expect(home.read('.gitconfig')).not.toMatch(/rebase|prune|coach/);
  };
  await fc.assert(fc.asyncProperty(steps, live), { numRuns: 6, endOnFailure: true });
});
