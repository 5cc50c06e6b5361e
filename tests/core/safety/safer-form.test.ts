import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../bench/histories.mjs';
import { findRisks, SAFETY_RULES, saferFormOf } from '../../../src/core/safety/alerts.ts';
import { saferForm } from '../../../src/core/safety/safer-form.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { shellNamed } from '../../../src/shells/index.ts';
import { invocationsOf } from '../../../src/shells/syntax/invocations.ts';
import { lex } from '../../../src/shells/syntax/lexer.ts';
import { guardedRisks } from '../../support/guard.ts';
import { enterHome } from '../../support/home.ts';
import { madeUp } from '../../support/plant.ts';

const REHEARSES = /--dry-?run|--test|-WhatIf|-print|-nv| plan\b|stash list|lsblk|\| less|Invoke-RestMethod/;
const VARIATIONS = [
  (line) => line.replace(/ --?[a-zA-Z][\w-]*(?= -|$)| -[a-z]*f[a-z]*\b/g, '$&$&'),
  (line) => `sudo ${line}`,
  (line, and) => `${line}${and}rm x`,
  (line) => `${line} # mine; rm y`,
  (line, and) => `cd app${and}${line}`,
  (line, and) => `git push -f${and}${line}`,
  (line) => (line.includes("'") ? line : `ssh web '${line}'`),
];

const written = (line, shell) =>
  invocationsOf(line, shell).flatMap(({ redirects }) => redirects.map(({ target }) => target?.value));

test.each(['bash', 'zsh', 'fish', 'nushell', 'powershell'])('every safer form is safer in %s', (name) => {
  const shell = shellNamed(name);
  const random = seededRandom(30);
  const and = shell.unixLike ? ' && ' : '; ';
  let commands = 0;
  for (const risky of SAFETY_RULES.flatMap(({ examples }) => examples.risky ?? [])) {
    const mixes = Array.from({ length: 8 }, () => VARIATIONS.filter(() => random() < 0.4));
    for (const mix of [[], ...VARIATIONS.map((one) => [one]), ...mixes]) {
      const line = mix.reduce((text, vary) => vary(text, and), risky);
      const [worst] = findRisks(line, shell);
      if (!worst) continue;
      const { command, advice } = saferFormOf(line, shell);
      const both = `${line} => ${command}`;
      expect(command ?? advice, line).toBeTruthy();
      // Advice that is pasted into a shell starts no second command.
      expect(advice ?? '', line).not.toMatch(/[;&|$`'"()<>#\n]/);
      if (!command) continue;
      commands++;
      const left = findRisks(command, shell).filter(
        ({ rule }) => !(rule === 'git-reset-hard' && /stash &&/.test(command)),
      );
      expect(
        left.filter(({ severity }) => severity === 'high' || worst.severity !== 'high'),
        both,
      ).toEqual([]);
      expect(
        lex(command, shell).tokens.map(({ kind }) => kind),
        both,
      ).not.toContain('comment');
      expect(written(line, shell), both).toEqual(expect.arrayContaining(written(command, shell)));
      if (!line.includes("'")) expect(command, both).not.toMatch(/ --(?:force|volumes|yes)(?: |$)|-auto-approve| -o /);
      if (REHEARSES.test(command)) expect(command, both).not.toMatch(/rm x|git push --force-with-lease/);
    }
  }
  expect(commands).toBeGreaterThan(200);
});

test.each([
  ['rsync --delete a/ b/ && rm -r a', 'rsync --dry-run -v --delete a/ b/'],
  ['cd app && make && rsync --delete a/ b/ | xargs rm', 'cd app && rsync --dry-run -v --delete a/ b/'],
  ["sh -c 'rsync --delete a/ b/ && rm -r a'", undefined],
  ['for d in a b; do rsync --delete $d/ c/; rm -r $d; done', undefined],
  ['rsync --delete a/ b/ > copied.txt', undefined],
  ['find . -delete -exec mv {} old +', undefined],
  ['terraform destroy && rm terraform.tfstate', 'terraform plan -destroy'],
  ['kubectl get ns -o name | xargs kubectl delete', 'kubectl get ns -o name | xargs kubectl delete --dry-run=client'],
  ['ls | xargs rm -rf', 'ls | xargs -p rm -rf'],
  ['yes | rm -rf ~', undefined],
  ['echo y | crontab -r', undefined],
  ['yes | ssh web rm -rf /srv', undefined],
  ['rm -rf /srv --force', 'rm -rI /srv'],
  ['rm -rf a # old; rm b', 'rm -rI a'],
  ['git clean -fd --force', 'git clean -id'],
  ['git push -f --force origin +topic', 'git push --force-with-lease origin --force-with-lease topic'],
  ['docker compose down -v --volumes', 'docker compose down'],
  ['docker rm $(docker stop $(docker ps -q))', undefined],
  ['GIT_DIR=a git reset --hard', undefined],
  ['git reset --hard && git push -f', 'git stash && git reset --hard && git push --force-with-lease'],
  ['sudo chmod 777 /tmp', 'sudo chmod 1777 /tmp'],
  ["dd if=a of='/dev/sdb; rm x'", undefined],
])('the safer command for %s is %s', (line, command) => {
  expect(saferFormOf(line, bash).command).toBe(command);
});

test.each([
  'terraform destroy > log',
  'terraform destroy -auto-approve >> log',
  'tofu apply -auto-approve &> /dev/null',
])('no safer form of %s waits on a question that the user cannot see', (line) => {
  expect(saferFormOf(line, bash)).toEqual({ advice: expect.stringContaining('Leave out the redirection') });
});

test.each(['2> log', '2>&1', '| tee log'])('the question stays on the screen with %s', (rest) => {
  expect(saferFormOf(`terraform destroy -auto-approve ${rest}`, bash).command).toBe(`terraform destroy ${rest}`);
});

test('advice to drop a piped answer also covers a flag that would still skip the question', () => {
  expect(saferFormOf('yes | terraform destroy -auto-approve', bash).advice).toContain('any flag');
});

test.each([
  ['removes no risk', 'a', 'a'],
  ['writes a new file', 'a', 'b > backup.sql'],
])('a proposal that %s gives way to advice', (_, line, safer) => {
  const assess = ({ family }) => (family === 'a' ? { severity: 'high', safer } : undefined);
  expect(saferForm(line, bash, assess)).toEqual({ advice: expect.any(String) });
});

test.skipIf(process.platform === 'win32')('the safer chmod changes nothing for other users', () => {
  const { dir } = enterHome({ 'site/private': '', 'site/shared': '' });
  const files = ['private', 'shared'].map((name) => path.join(dir, 'site', name));
  fs.chmodSync(files[0], 0o400);
  fs.chmodSync(files[1], 0o464);
  spawnSync('bash', ['-c', saferFormOf('chmod -R 777 site', bash).command], { cwd: dir });
  expect(files.map((file) => fs.statSync(file).mode & 0o777)).toEqual([0o600, 0o664]);
});

test.each([
  ['echo a > ~/.bashrc', 'echo a >> ~/.bashrc'],
  ['echo a | tee ~/.bashrc', 'echo a | tee -a ~/.bashrc'],
  ['sed s/a/b/ ~/.bashrc > ~/.bashrc', undefined],
  ['cat ~/.b* | sort | tee ~/.bashrc', undefined],
  ['sort < ~/.bashrc > ~/.bashrc', undefined],
  ['echo "$(cat ~/.bashrc)" > ~/.bashrc', undefined],
  ['echo a > ~/.bashrc; echo b > ~/.bashrc', undefined],
])('the guard offers to append only new text: %s', async (line, command) => {
  const { dir } = enterHome({ '.bashrc': 'a\n' });
  expect((await guardedRisks(line, dir))[0].safer.command).toBe(command);
});

test('a line with a secret gets advice, since its masked form would run something else', async () => {
  const password = madeUp();
  const { risks } = await enterHome({}).json('check', `git push -f; mysql -p${password}`);
  expect(risks[0].safer).toEqual({ advice: expect.any(String) });
});
