import { expect, test } from 'vitest';
import { isSafeProse, isSafeToRecommend, isSafeToShorten } from '../../../src/core/safety/policies.ts';
import { bash } from '../../../src/shells/bash/bash.ts';

test.each([
  'chmod -R 777',
  'sl purge',
  'kubectl -n production',
  'sudo -H pip3 install',
  'sudo npm',
  'sudo  npm install -g serve',
  'curl -sk',
  'curl  -k example.com',
  'gh pr merge --admin',
])('%s is neither shortened nor recommended', (line) => {
  expect([isSafeToShorten(line, bash), isSafeToRecommend(line, bash)]).toEqual([false, false]);
});

test.each([
  'npm install --force',
  'git add -f dist',
  'make && git add -f dist',
  'git add -Af',
  'git commit -nm wip',
  'npm i -f',
  'sudo mv -f a b',
  'ln -sf a b',
  'dpkg -i --force-all a.deb',
  'Copy-Item a b -Force',
  'rpm -i --nodeps a.rpm',
  'makepkg --skippgpcheck',
  'mvn install -DskipTests',
  'composer install --ignore-platform-reqs',
  'podman pull --tls-verify=false app',
  'NODE_TLS_REJECT_UNAUTHORIZED=0 npm install',
  'GIT_SSL_NO_VERIFY=1 git pull',
  'HUSKY=0 git commit',
])('%s is never advice', (line) => {
  expect([isSafeToShorten(line, bash), isSafeToRecommend(line, bash)]).toEqual([true, false]);
});

test.each(['sudo ufw disable', 'setenforce 0', 'sudo spctl --master-disable', 'systemctl stop firewalld.service'])(
  '%s turns protection off, and is never advice',
  (line) => {
    expect(isSafeToRecommend(line, bash)).toBe(false);
  },
);

test.each([
  'npm install',
  'curl -sL',
  'kubectl get pods -n production',
  'git log | tail -f',
  'git log -n 3',
  'make -f a.mk',
  'grep --ignore-case a',
])('%s is safe', (line) => {
  expect([isSafeToShorten(line, bash), isSafeToRecommend(line, bash)]).toEqual([true, true]);
});

test("prose may quote the user's risk, but may not add one", () => {
  const text = 'You ran git push --force twice.';
  expect(isSafeProse(text, ['git push --force'], bash)).toBe(true);
  expect(isSafeProse(text, ['git push'], bash)).toBe(false);
});
