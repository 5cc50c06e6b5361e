import { expect, test } from 'vitest';
import { correctionFor } from '../../../src/coaching/corrections/correct.ts';
import { Evidence } from '../../../src/coaching/corrections/evidence.ts';
import { correctionsTable } from '../../../src/coaching/corrections/table.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { CLI, habit, scratchHome } from '../../support/home.ts';
import { leaked, plant } from '../../support/plant.ts';

/** A line that starts with `!` failed, one with `?` has no status, and any other succeeded. */
function evidenceOf(lines) {
  const evidence = new Evidence();
  for (const line of lines)
    evidence.add(line.replace(/^[!?]/, ''), { '!': 1, '?': undefined, '': 0 }[/^[!?]?/.exec(line)[0]], 0);
  return evidence;
}
const times = (count, ...lines) => Array(count).fill(lines).flat();
const offer = (history, line, exit = 1, expand = (text) => text) =>
  correctionFor({ line, exit, shell: bash, exists: (word) => word === 'gib', expand }, evidenceOf(history))?.line;

test.each([
  ['a misspelt program', times(3, 'git log'), 'gti status -s', 'git status -s'],
  ['a misspelt program, without statuses', times(3, '?git log'), 'gti status', 'git status'],
  ['a misspelt subcommand', times(3, 'git status'), 'git stauts -s', 'git status -s'],
  ['a misspelt script', times(3, 'npm run test'), 'npm run tset', 'npm run test'],
  ['a misspelling after sudo', times(3, 'sudo apt update'), 'sudo apt udpate', 'sudo apt update'],
  ['a missing sudo', times(3, 'sudo apt install jq'), 'apt install git', 'sudo apt install git'],
  ['a line repaired twice', times(2, '!bake site', 'bake site --ci'), 'bake site', 'bake site --ci'],
  [
    'a program replaced twice',
    ['!python a.py', 'python3 a.py', '!python b.py', 'python3 b.py'],
    'python c.py',
    'python3 c.py',
  ],
  ['a line with its own redirection', times(3, 'git log'), 'gti log > log.txt', 'git log > log.txt'],
  ['a well-known mistake', [], 'tar -xfz a.tgz', 'tar -xzf a.tgz'],
])('%s is corrected', (_, history, line, expected) => {
  expect(offer(history, line)).toBe(expected);
});

test.each([
  ['a line repaired once', ['!bake site', 'bake site --ci'], 'bake site'],
  ['a line that has worked', ['make test', ...times(3, '!make test', 'make test -j1')], 'make test'],
  ['a failure that the user moved on from', times(5, '!npm start', 'ls'), 'npm start'],
  ['a near miss of a rare program', times(2, 'git log'), 'gti log'],
  ['a near miss of a program that always failed', times(9, '!git log'), 'gti log'],
  ['a program that exists', times(9, 'git log'), 'gib log'],
  ['a well-known program that is not installed', times(9, 'clangd a.c'), 'clang a.c'],
  ['a real subcommand', times(9, 'git state'), 'git stage'],
  ['a command that has worked without sudo', ['apt list', ...times(3, 'sudo apt list')], 'apt list -a'],
  ['a file that never needed sudo', times(5, 'sudo cat /etc/shadow'), 'cat notes.txt'],
  ['a correction that destroys', times(9, 'git reset --hard'), 'gti reset --hard'],
  ['a correction that forces', times(3, '!git push', 'git push --force'), 'git push'],
  ['a correction that overwrites a file', times(3, '!dump db', 'dump db > db.sql'), 'dump db'],
  ['a correction that skips a check', times(3, '!curl https://a', 'curl -k https://a'), 'curl https://a'],
])('%s gets no offer', (_, history, line) => {
  expect(offer(history, line)).toBeUndefined();
});

test('an alias is judged by what it runs', () => {
  expect(offer(times(9, 'wipe'), 'wpie', 127, (text) => text.replace('wipe', 'rm -rf build'))).toBeUndefined();
  expect(offer(times(9, 'tidy'), 'tdiy', 127, (text) => text.replace('tidy', 'rm -rf build'))).toBeUndefined();
  expect(offer(times(9, 'tidy'), 'tdiy', 127)).toBe('tidy');
});

test('no secret is offered or stored in the table', () => {
  const { text, secrets } = plant('mysql -p{PW} shop');
  const history = [...times(4, '!mysql shop', text), ...times(4, `!${text}`, `sudo ${text}`)];
  expect(offer(history, 'mysql shop')).toBeUndefined();
  expect(leaked(secrets, correctionsTable(evidenceOf(history), bash))).toEqual([]);
});

test("the hooks' request is answered from the history, and renews the table only where one exists", async () => {
  const home = scratchHome({ '.bash_history': habit(6, 'cargo build') });
  const table = '.local/state/coach/corrections.bash.tsv';
  const ask = () =>
    home.run(process.execPath, [CLI, 'check', '--hook'], { input: 'correct\0bash\0crago test\x00127\0' });
  expect((await ask()).stdout).toBe('coach-correct 1\ncargo test\n\n');
  expect(home.exists(table)).toBe(false);
  home.write(table, '');
  await ask();
  expect(home.read(table)).toMatch(/^coach-corrections 1\n.*\nnear\tcrgo\t\n.*\nend\t\t\n$/s);
  expect(home.mode(table)).toBe(0o600);
});

test.each([
  ['another line', 'export DB_PASSWORD=SECRET', 'dbtool shop', 'dbtool shop SECRET'],
  ['an alias', 'ls', 'db shop', 'db shop -pSECRET'],
])('a secret that only %s gives away is neither offered nor stored', async (_, earlier, failed, repair) => {
  const secret = ['plum', 'tree', process.pid % 100].join('');
  const runs = [[earlier, 0], ...times(3, [failed, 1], [repair, 0]), [`${repair} -x`, 1], [`${repair} -x -y`, 0]];
  const rows = runs.map(([line, exit], at) => `1\t${1e9 + at}\t1\t${exit}\t7\tbox\t/\t${line}\t.\n`);
  const table = '.local/state/coach/corrections.bash.tsv';
  const home = scratchHome({
    '.bashrc': 'alias db=mysql\n',
    '.local/state/coach/commands.bash.log': rows.join('').replaceAll('SECRET', secret),
    [table]: '',
  });
  const input = ['correct', 'bash', failed, '1', ''].join('\0');
  expect((await home.run(process.execPath, [CLI, 'check', '--hook'], { input })).stdout).toBe('coach-correct 1\n\n\n');
  expect(home.read(table)).toContain(`known\t${failed}\t`);
  expect(home.read(table)).not.toContain(secret);
});
