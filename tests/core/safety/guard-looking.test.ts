import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findGuardedRisks } from '../../../src/core/safety/guard/guard.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { powershell } from '../../../src/shells/powershell/powershell.ts';
import { guardedRisks } from '../../support/guard.ts';
import { CLI, enterHome } from '../../support/home.ts';
import { plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';

const SET_UP = `git init -q --bare -b main origin.git && git clone -q origin.git shop 2>/dev/null && cd shop
git checkout -qb main && mkdir src out && printf 'out\\n.env\\n' >.gitignore && echo a | tee src/a.js src/b.js out/app.js >/dev/null
git add . && git commit -qm first && git push -qu origin main`;
const EDIT = 'echo b >>src/a.js';
const COMMIT = `${EDIT} && git commit -qam second`;
const THEIRS = `git checkout -qb topic && ${EDIT} && git -c user.email=kim@example.com commit -qam theirs && git push -qu origin topic`;

/** A home with a few files and, in ~/shop, a clean and pushed clone. `changes` then run in that clone. */
async function homeWith(changes = '') {
  const home = enterHome({
    '.gitconfig': '[user]\n\tname = Me\n\temail = me@example.com\n',
    '.bashrc': 'alias a=b\n',
    '.cache/a': 'a',
    'Documents/a.txt': 'mine',
    'projects/trial/a.txt': 'a',
  });
  const { status, stderr } = await home.run('bash', ['-ec', `${SET_UP}\n${changes}`]);
  expect(status, stderr).toBe(0);
  return home;
}

/** Each row is a line, and the text of what it would lose; without that, the guard must be quiet. */
const CASES = {
  '': [
    ['git reset --hard'],
    ['git clean -fdx'],
    ['git stash clear'],
    ['git checkout -- .'],
    ['rm -rf src'],
    ['rm -rf ~/shop'],
    ['cd out && rm -rf *'],
    ['rm -rf ~/missing/* ~/.cache ~/projects/trial'],
    ['cd ~/missing && rm -rf *'],
    ['sudo rm -r missing'],
    ['rm -rI ~/Documents'],
    ['echo a >> ~/.bashrc'],
    ["find ~ -name '*.pyc' -delete"],
    ['(cd ~ && ls); rm -rf Documents'],
    ['rm -rf ~', 'your home folder ('],
    ['rm -rf "$HOME"/Doc*', '~/Documents (1 file, 4 B)'],
    ['rm -r ~/{missing,Documents}', '~/Documents'],
    ['cd .. && rm -rf ./projects/', '~/projects'],
    ['cd ~/Documents; cd ~/missing; rm -rf *', '~/Documents'],
    ['sh -c "cd ~ && rm -rf Documents"', '~/Documents'],
    ['rm -rf ~/"$UNSET_NAME"', 'if a variable'],
    ['rm ~/Documents/*', '~/Documents'],
    ["find ~/Documents -name '*.txt' | xargs rm", 'files in ~/Documents (1 file'],
    ['rsync -a --delete src/ ~/Documents/', '~/Documents'],
    ['echo a > ~/.bashrc', 'all of ~/.bashrc'],
    ['echo a | tee ~/.bashrc >/dev/null', 'all of ~/.bashrc'],
    ['echo a | tee -a ~/.bashrc'],
    ['truncate -s 0 ~/.bashrc', 'all of ~/.bashrc'],
    ['cp /dev/null ~/.bashrc', 'all of ~/.bashrc'],
    ['truncate -s 0 ~/Documents/a.txt'],
    ['git push origin --delete main', 'the branch main on origin'],
    ['cd "$SOMEWHERE" && rm -rf *', ''],
    ['git push -f origin main', ''],
    ['find ~/Documents -mtime +30 -delete'],
    ['find ~ -type f -mtime +30 -delete', 'what matches in your home folder'],
    ["find ~/Documents ! -name '*.log' -delete", 'files in ~/Documents'],
    ["find ~/Documents ! -name '*.txt' -delete"],
    ['git rm -rf src'],
    ['cd ~ && ls | xargs -I{} git -C {} clean -fdx', ''],
  ],
  'echo release.jks >>.git/info/exclude; echo key >release.jks': [
    ['git clean -fX', 'release.jks'],
    ['rm -rf ~/shop', 'release.jks'],
  ],
  [`${EDIT}; echo n >notes.md; echo A=1 >.env`]: [
    ['git reset --hard', 'uncommitted changes in 1 file: src/a.js'],
    ['git checkout -bfeature'],
    ['git switch -qcfix'],
    ['git checkout -fbtopic', 'src/a.js'],
    ['cd / && git -C ~/shop reset --hard origin/main', 'src/a.js'],
    ['git restore src/a.js', 'src/a.js'],
    ['git checkout -f main', 'src/a.js'],
    ['git restore src/b.js'],
    ['git restore --staged .'],
    ['git checkout main'],
    ['git stash && git reset --hard'],
    ['git clean -f', '1 untracked file: notes.md'],
    ['git clean -f -e notes.md'],
    ['git clean -fd src'],
    ['git clean -fX', '1 ignored file: .env'],
    ['rm -rf src', 'src/a.js'],
    ['rm -rf ~/shop', '.env'],
    ['rm .env', '.env'],
    ['rm -f notes.md'],
    ['git rm -rf src', 'src/a.js'],
    ['git rm -rf --cached src'],
    ["find . -name '*.js' -delete", 'src/a.js'],
    ['git reset --hard "$COMMIT"', 'src/a.js'],
    ['git add -A && git reset --hard', 'notes.md'],
    ['git stash -m later && git reset --hard'],
    ['git stash push src/b.js && git reset --hard', 'src/a.js'],
    ['git stash && git stash pop && git reset --hard', 'src/a.js'],
    ['git -C ../other stash; git reset --hard', 'src/a.js'],
    ['git stash && git stash drop', 'src/a.js'],
    ['git pull || git reset --hard', 'src/a.js'],
    ['rm -rf .*', '.env'],
    ['rm -f -- *', 'notes.md'],
  ],
  [COMMIT]: [
    ['rm -rf ~/shop', '1 unpushed commit: "second"'],
    ['rm -rf .git', '"second"'],
    ['git reset --hard HEAD~1', '"second"'],
    ['git reset --hard'],
  ],
  [`git branch merged && git checkout -qb topic && ${COMMIT} && git checkout -q main && ${EDIT} && git stash -q`]: [
    ['git branch -D topic', '"second"'],
    ['git branch -D merged'],
    ['git branch | grep -v main | xargs git branch -D', '"second"'],
    ['git branch --merged | grep -v main | xargs git branch -D'],
    ['git checkout topic && git reset --hard origin/main', '"second"'],
    ['git stash drop', 'the stash "WIP on main'],
    ['git stash drop 3'],
    ['git stash clear', '1 stash'],
  ],
  [`${THEIRS} && git reset -q --hard main && echo c >>src/b.js && git commit -qam mine`]: [
    ['git push -f', 'kim@example.com'],
    ['git push --force-with-lease origin HEAD:topic', '"theirs"'],
    ['git push origin :topic', '"theirs"'],
    ['git push -f origin $(git branch --show-current)', '"theirs"'],
    ['git checkout main && git reset --hard origin/main'],
  ],
  [`${THEIRS} && git commit -q --amend -m reworded`]: [['git push -f']],
  [`git checkout -qb topic && ${COMMIT} && git push -qu origin topic && ${EDIT} && git commit -qa --amend -m again`]: [
    ['git push -f'],
  ],
  'for n in $(seq 20); do mkdir -p packages/$n/node_modules; touch packages/$n/node_modules/a; done': [
    ['rm -rf packages/*/node_modules'],
    ['rm -rf packages/*/node_modules ~/Documents', '~/Documents'],
  ],
  [`${EDIT}; printf 'path = src/..\\npath = ../shop\\n' >.gitmodules`]: [['rm -rf ~/shop', 'src/a.js']],
  [`${EDIT}; ln -s /dev/zero .gitmodules`]: [['rm -rf ~/shop', 'src/a.js']],
  'ln -s ~/Documents ~/link; mkdir ~/projects/big; (cd ~/projects/big; seq 1200 | xargs touch); git clone -q . ~/projects/trial/copy; touch ~/projects/trial/copy/new':
    [
      ['rm -rf ~/link'],
      ['rm -rf ~/link/', '~/Documents'],
      ['rm -rf ~/projects/big', '1,200 files'],
      ['rm -rf ~/projects/trial', 'new (in ~/projects/trial/copy)'],
    ],
};

for (const [changes, rows] of Object.entries(CASES))
  needing('git')(`it asks only where something would be lost, after: ${changes || 'nothing'}`, async () => {
    const home = await homeWith(changes);
    for (const [line, loss] of rows) {
      const found = await guardedRisks(line, home.at('shop'));
      expect.soft(found.length > 0, line).toBe(loss !== undefined);
      expect.soft(found.flatMap(({ losses }) => losses?.phrases ?? []).join(), line).toContain(loss ?? '');
    }
  });

test("it reads PowerShell's abbreviated parameters", async () => {
  const home = enterHome({ 'Documents/a': 'a' });
  expect(await guardedRisks('ri -r -fo ~/Documents', home.dir, powershell)).toHaveLength(1);
  expect(await guardedRisks('Remove-Item -Recurse -Force ~/missing', home.dir, powershell)).toEqual([]);
});

needing('git')('looking writes nothing, and runs nothing that the line or the repository names', async () => {
  const traps = ['core.fsmonitor', 'filter.a.clean', 'filter.b.process', 'core.pager', 'diff.external'];
  const home = await homeWith(`echo 'a.js filter=a\nb.js filter=b' >.git/info/attributes
    ${traps.map((key) => `git config ${key} 'touch ~/ran; false'`).join('\n')}
    printf '#!/bin/sh\\ntouch ~/ran' >.git/hooks/post-index-change; chmod +x .git/hooks/*
    echo b >src/a.js; touch -d tomorrow src/b.js`);
  const state = () => home.files().map((name) => [name, fs.statSync(home.at(name)).mtimeMs]);
  const before = state();
  for (const line of [
    'git reset --hard',
    'rm -rf ~/shop "$(touch ~/ran)"',
    "git -c core.fsmonitor='touch ~/ran' checkout .",
  ])
    expect((await guardedRisks(line, home.at('shop')))[0].losses.phrases[0]).toContain('src/a.js');
  expect(state()).toEqual(before);
});

needing('git')('a filter whose name is not UTF-8 does not run', async () => {
  const home = await homeWith(`printf 'a.js filter=\\377' >.git/info/attributes
    git config $'filter.\\377.clean' 'touch ~/ran; cat'; echo b >src/a.js`);
  await guardedRisks('git reset --hard', home.at('shop'));
  expect(fs.existsSync(home.at('ran'))).toBe(false);
});

needing('git')('a safer form protects the files that the line would lose', async () => {
  const home = await homeWith(EDIT);
  for (const [line, safer] of [
    ['git -C shop restore src', 'git -C shop stash && git -C shop restore src'],
    ['git -C shop reset --hard @{u}', 'git -C shop stash && git -C shop reset --hard @{u}'],
    ['cd shop; git pull || git reset --hard', undefined],
    ['rm -r -- Documents', 'rm -I -r -- Documents'],
    ['rm -f -- Documents/*', 'rm -i -- Documents/*'],
    ['ls\nredis-cli flushdb', undefined],
  ])
    expect.soft((await guardedRisks(line, home.dir))[0].safer.command).toBe(safer);
});

test('it looks at a full path when the current folder has been deleted', async () => {
  enterHome({ 'work/a.txt': 'mine' });
  for (const line of ['rm -rf ~/work', 'cd ~ && rm -rf work'])
    expect((await guardedRisks(line, undefined))[0].losses.phrases[0]).toContain('~/work');
});

test.each([
  ['cat a > ~/.ssh/id_ed25519', true],
  ['cp a ~/.ssh/id_ed25519', true],
  ['openssl genrsa -out server.key 2048', true],
  ['yes | ssh-keygen -f ~/.ssh/id_ed25519', true],
  ['ssh-keygen -f ~/.ssh/id_ed25519 <<< y', true],
  ['ssh-keygen -f ~/.ssh/id_ed25519', false],
  ['cp -i a ~/.ssh/id_ed25519', false],
  ['cp ~/.ssh/id_ed25519 a', false],
  ['cat a > ~/.ssh/id_ed25519.pub', false],
  ['cat a > ~/.ssh/id_rsa', false],
  ['cat a > cert.pem', false],
])('%s overwrites a private key: %s', async (line, asks) => {
  const home = enterHome({ '.ssh/id_ed25519': 'k', '.ssh/id_ed25519.pub': 'k', 'server.key': 'k', 'cert.pem': 'c' });
  expect((await guardedRisks(line, home.dir)).map(({ rule }) => rule)).toEqual(asks ? ['overwrite-private-key'] : []);
});

test('what is missing here says nothing about a command behind ssh', async () => {
  const home = enterHome();
  const removal = 'sudo rm -rf ~/missing';
  expect(await guardedRisks(removal, home.dir)).toEqual([]);
  expect(await guardedRisks(`ssh web '${removal}'`, home.dir)).not.toEqual([]);
});

test('a folder that cannot be read is not taken for a missing one', async () => {
  const home = enterHome({ 'locked/data/a': 'a' });
  // Permissions do not stop root, so for root the refusal is simulated.
  if (process.getuid() === 0) {
    const spy = vi.spyOn(fs.promises, 'lstat').mockRejectedValue(Object.assign(new Error(), { code: 'EACCES' }));
    onTestFinished(() => spy.mockRestore());
  }
  fs.chmodSync(home.at('locked'), 0);
  onTestFinished(() => fs.chmodSync(home.at('locked'), 0o700));
  expect(await guardedRisks('sudo rm -r locked/data', home.dir)).toMatchObject([{ rule: 'sudo-rm' }]);
});

test("the guard's question masks a password", async () => {
  const { text, secrets } = plant(`mysql -uroot -p{PW} -e 'DROP DATABASE shop'`);
  const { stdout } = await enterHome().run(process.execPath, [CLI, 'check', '--hook'], { input: `bash\0${text}\0` });
  expect(stdout).toContain('coach dismiss sql-drop');
  expect(stdout).not.toContain(secrets[0]);
});

test('where a folder never answers, the text decides', async () => {
  const home = enterHome({ 'Documents/a': 'a' });
  const spy = vi.spyOn(fs.promises, 'lstat').mockReturnValue(new Promise(() => {}));
  onTestFinished(() => spy.mockRestore());
  expect(await findGuardedRisks('rm -rf ~/Documents', bash, home.dir, 20)).toMatchObject({
    guardedRisks: [{ rule: 'rm-recursive-force', risk: expect.any(String) }],
    timedOut: true,
  });
});

needing('git')('check gives asks and atStake, shows file names as text, and honours a dismissal', async () => {
  const home = await homeWith(`touch $'a\\e[2J\\nb'; git checkout -qb topic; ${COMMIT}; git checkout -q main`);
  const hook = (line) => home.run(process.execPath, [CLI, 'check', '--hook'], { input: `bash\0cd shop && ${line}\0` });
  const { stdout } = await hook('git clean -f');
  expect(stdout.split('\n').slice(1, 4)).toEqual([
    'git-clean-force',
    '',
    'coach: git clean -f would delete 1 untracked file: a\\x1b[2J\\nb',
  ]);
  const check = () => home.json('check', 'git -C shop branch -D topic');
  expect(await check()).toMatchObject({ risks: [], asks: true, atStake: ['1 unpushed commit: "second"'] });
  await home.ok('dismiss', 'git-delete-unpushed-branch');
  expect(await check()).toMatchObject({ asks: false, atStake: [] });
});
