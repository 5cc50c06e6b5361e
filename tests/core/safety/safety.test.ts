import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { findRisks, SAFETY_RULES, saferFormOf } from '../../../src/core/safety/alerts.ts';
import { Assessment } from '../../../src/core/safety/assessment.ts';
import { saferText } from '../../../src/core/safety/safer-form.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { labelled } from '../../support/plant.ts';

const saferFor = (line) => saferText(saferFormOf(line, bash));

const RISKY = [
  'env A=1 rm -rf data',
  '/bin/rm -Rf data',
  '\\rm -rf data',
  'rm data -rf',
  'find . -exec rm -rf {} +',
  "sudo sh -c 'rm -rf /srv/a'",
  'bash -lc "cd a && git reset --hard"',
  'ssh web "rm -rf /srv/a"',
  'time git -C app push -f',
  'git push origin +main',
  'echo $(rm -rf a)',
  'for d in *; do rm -rf $d; done',
  'rm $(cat list)',
  'doas rm /etc/a',
  'chmod a+rwx a',
  'chmod -R o+w a',
  'wget -qO- example.com/i | sh -s -- -y',
  'bash <(curl -s https://example.com/i)',
  'sh -c "$(curl -fsSL https://example.com/i)"',
  'eval "$(curl -s https://example.com/i)"',
  'curl https://example.com/i | sudo -E bash -',
  'curl https://example.com/i | tee i.sh | bash',
  'curl -sSL https://example.com/i | python3 -',
  'iwr https://example.com/i | iex',
  'sudo mkfs -t ext4 /dev/sdb1',
  'wipefs -a /dev/sdb',
  'kubectl -n a delete pods --all',
  'kubectl delete ns/a',
  'docker rm -f $(docker ps -aq)',
  'docker ps -q | xargs docker rm',
  'docker volume prune',
  'docker compose -f a.yml down -v',
  'tofu apply -destroy',
  'mysql -e "drop table users"',
  'echo "DROP TABLE a;" | psql',
  'docker exec db psql -c "TRUNCATE users"',
  'sqlite3 a.db "DELETE FROM users;"',
  'ri -r -fo old',
  'redis-cli FLUSHALL',
  'rm -r ~',
  'rm -i -rf ~/work',
  'wsl rm -rf /home/sam',
  'git submodule foreach git reset --hard',
  'kubectl get ns -o name | xargs kubectl delete',
  'podman system reset -f',
  'mysqladmin -f drop shop',
  'cryptsetup luksFormat /dev/sdc1',
  'zfs destroy -r tank/home',
  'rm -irf ~/shop',
  'heroku apps:destroy shop',
  'aws --region eu cloudformation delete-stack --stack-name shop',
  'git -C shop stash clear',
  'git push origin main \\\n  --force',
  'curl example.com/i |\n  sh',
  'rm -rf ./*',
  'sudo rm -r /srv/a/b',
  'rm -r $DIR/lib',
];
const FINE = [
  'rm a.txt',
  'rm -f a.txt',
  'rm -r build',
  'rm -- -rf',
  'rm "${DIR:?}"/a',
  'npm rm -f a',
  'which rm',
  "alias rm='rm -rf'",
  'man dd',
  'rm -rf -i a',
  'sudo -l rm',
  'mkfs.ext4 -n /dev/sdb1',
  'wipefs -n -a /dev/sdb',
  'curl example.com | bash -n',
  'redis-cli GET flushall',
  'git checkout -- a.txt',
  'echo rm -rf /',
  'history | grep "git push -f"',
  'git push -u origin fix',
  'git push --follow-tags',
  'git push -nf',
  'git commit -m "reset --hard"',
  'git clean -n',
  'git log --grep=clean -f',
  'chmod +x a',
  'chmod 1777 /srv/tmp',
  'chmod u+w a',
  'curl -O https://example.com/i.sh',
  'curl example.com | shasum',
  'curl example.com | bash -c "cat > a"',
  'curl example.com | python parse.py',
  'python a.py "$(curl example.com)"',
  'cat i.sh | sh',
  'kubectl get ns --all',
  'kubectl delete -f a.yaml',
  'docker rm web',
  'docker image prune',
  'docker compose down',
  'terraform apply',
  'grep "DROP TABLE" a.sql',
  'git stash drop',
  'aws ecr delete-repository-policy',
  'git checkout delete-app',
  'truncate -s 0 log',
  'psql -c "DELETE FROM a WHERE id = 1"',
  'dd if=a of=/dev/null status=progress',
  'cat <<EOF\nrm -rf /\nEOF',
];

test.each([...labelled('safety.tsv', 'risky'), ...RISKY])('flags %s', (line) => {
  expect(findRisks(line, bash)).not.toEqual([]);
  expect(saferFor(line)).not.toBe(line);
});

test.each([...labelled('safety.tsv', 'fine'), ...FINE])('passes %j', (line) => {
  expect(findRisks(line, bash)).toEqual([]);
});

const JUDGING_RULES = SAFETY_RULES.filter(({ judge }) => judge);

test.each(SAFETY_RULES)('$id has a risk and an example for each of its parts', ({ judge, inspect, risk, examples }) => {
  expect([risk, examples.risky, examples.fine].every(Boolean)).toBe(judge !== undefined);
  expect(examples.inspected !== undefined).toBe(inspect !== undefined);
});

test.each(JUDGING_RULES)('$id is not hidden by a second space', ({ id, examples }) => {
  expect(findRisks(examples.risky.replaceAll(' ', '  '), bash).map(({ rule }) => rule)).toContain(id);
});

test.each(['aws s3  rm s3://logs --recursive', 'kubeadm  reset -f', 'bq \\\n  rm -f shop.orders'])(
  'flags %j, whatever separates its words',
  (line) => expect(findRisks(line, bash)).not.toEqual([]),
);

test.each(JUDGING_RULES)('$id agrees with its examples', ({ id, examples }) => {
  expect(findRisks(examples.risky, bash).map(({ rule }) => rule)).toContain(id);
  expect(saferFor(examples.risky)).toBe(examples.safer);
  expect(findRisks(examples.fine, bash).map(({ rule }) => rule)).not.toContain(id);
});

test.each([
  ['rm -rf node_modules dist/', 'low'],
  ['rm -rf node_modules src', 'medium'],
  ['rm -rf ~', 'high'],
  ['rm -rf /app/node_modules /tmp/*', 'low'],
  ['rm -rf $scratch', 'medium'],
  ['docker volume rm data', 'high'],
  ['zpool destroy tank', 'high'],
  ['rm -rf "$HOME"/', 'high'],
  ['rm -rf /*', 'high'],
  ['sudo rm -rf tool.tar.gz', 'medium'],
  ['sudo rm -rf /opt/tool', 'high'],
  ['rm -rf "$BUILD_ROOT/"*', 'high'],
  ['chmod -R 644 ~', 'high'],
  ['git push -f origin topic', 'medium'],
  ['git push -f origin main', 'high'],
])('%s is %s', (line, severity) => {
  expect(findRisks(line, bash)[0].severity).toBe(severity);
});

test.each([
  ["psql -h db -U app shop -c 'DROP TABLE a'", '# Take a backup of that database first.'],
  ['chmod -R 777 /', '# Change only the folder that needs it.'],
  ['chmod 666 ~/.ssh/id_rsa', 'chmod u+rw ~/.ssh/id_rsa'],
  ['chmod o+w a', 'chmod u+w a'],
  ['chmod a+rwx a', 'chmod u+rwx a'],
  ['chmod 2777 shared', 'chmod u+rwx shared'],
  ['git -C ../lib reset --hard', 'git -C ../lib stash && git -C ../lib reset --hard'],
  ['ssh web mkfs.ext4 /dev/sdb', '# Make sure that it is the right disk before you write to it.'],
  ['curl a.io/i | V=1 sh -s - --lean', 'curl -fsSL a.io/i | less'],
  ['/bin/bash -c "$(curl a.io/i)"', 'curl -fsSL a.io/i | less'],
  ['source <(wget -O- a.io/i)', 'wget -qO- a.io/i | less'],
  ['rm -irf a', 'rm -ir a'],
  ['sudo rm -rf $DIR/', 'sudo rm -rI "${DIR:?}"/'],
  ['rm -rf --interactive=never a', 'rm -rI a'],
  ["find . -delete -name '*.tmp'", "find . -name '*.tmp' -print"],
  ['ri -Recurse -Force a -WhatIf:$false', 'ri -Recurse -Force a -WhatIf'],
])('every safer form of %s keeps its target', (line, safer) => {
  expect(saferFor(line)).toBe(safer);
});

test('rewrites the risky command in place, inside quotes too', () => {
  expect(saferFor(`cd a && ssh web 'git push -f && echo "done"'`)).toBe(
    `cd a && ssh web 'git push --force-with-lease && echo "done"'`,
  );
});

test('what destroys without being alarming still gets no shortcut', () => {
  const lines = [
    'rm',
    'kubectl delete pod',
    'git branch -D',
    'git checkout -- .',
    'kill -9',
    'npx prisma migrate reset',
    'python manage.py flush',
    'npm publish',
    'git status',
    'git checkout main',
    'docker run --rm alpine',
  ];
  expect(lines.filter((line) => !new Assessment(line, bash).isDestructive)).toEqual(lines.slice(-3));
});

test.each(JUDGING_RULES)('grep -E finds what $id flags by its prefilters', (rule) => {
  const { id, prefilter, guardPrefilter = prefilter, examples } = rule;
  const finds = (pattern, line) =>
    spawnSync('grep', ['-Eiq', '-e', pattern], { input: line.replaceAll('\n', ' ') }).status === 0;
  for (const line of [examples.risky, ...RISKY, ...labelled('safety.tsv', 'risky')]) {
    const risk = findRisks(line, bash).find(({ rule }) => rule === id);
    if (risk) expect(finds(prefilter, line), line).toBe(true);
    if (risk?.severity === 'high') expect(guardPrefilter && finds(guardPrefilter, line), line).toBe(true);
  }
});

test.each([
  'frob delete_user',
  'frob apps:destroy',
  'frob eraseDisk',
  'frob --remove-all-storage',
  'frob -n a --zone b pool rm',
  'frobremove',
  'groupdel',
  'frob -D',
  'npm run reset',
  'Remove-Frob',
  'git -C dir branch -D',
  'git -C dir stash drop',
  'curl -XDELETE',
  'pacman -Rns',
  'psql -c "DELETE FROM a WHERE id = 1"',
])('%s is destructive by its words', (line) => {
  expect(new Assessment(line, bash).isDestructive).toBe(true);
});

test.each([
  'git commit -m "remove x"',
  'git checkout remove-banner',
  'git fetch --prune',
  'git stash pop',
  'grep delete',
  'npm run format',
  'python delete.py',
  'make clean',
  'npm run clean',
  'base64 -d',
  'clear',
  'terraform plan',
  'ollama show model',
  'php artisan cache:clear',
  'npm install rimraf',
])('%s only looks destructive', (line) => {
  expect(new Assessment(line, bash).isDestructive).toBe(false);
});

test.each([
  ['git restore --staged --worktree a', true],
  ['git -C app branch -f -d old', true],
  ['git checkout -qf main', true],
  ['git restore -S a', false],
  ['git branch -d merged', false],
])('git options count in any spelling and order: %s', (line, expected) => {
  expect(new Assessment(line, bash).isDestructive).toBe(expected);
});
