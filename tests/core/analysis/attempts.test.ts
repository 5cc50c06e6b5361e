import { expect, test } from 'vitest';
import { attemptsSection } from '../../../src/cli/views/attempts.ts';
import { blocksToScreen } from '../../../src/cli/views/screen.ts';
import { findRepeatedAttempts } from '../../../src/core/analysis/attempts/attempts.ts';
import { findStruggles } from '../../../src/core/analysis/attempts/struggles.ts';
import { search } from '../../../src/core/analysis/search.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { corpusOf } from '../../support/corpus.ts';

const DAY = 86_400;
const HOSTS = [
  'echo 10.0.0.1 db >> /etc/hosts',
  'sudo echo 10.0.0.1 db >> /etc/hosts',
  'sudo echo "10.0.0.1 db" >> /etc/hosts',
];
const CLASSPATH = ['java -cp lib,out Main', 'java -cp "lib;out" Main', 'java -cp lib:out Main'];
const found = (entries) => findRepeatedAttempts(corpusOf(entries));
const shown = (entries, expandForSafety = (line) => line) => findStruggles(found(entries), bash, expandForSafety);
const onDay = (day, lines) => lines.map((line, at) => [line, 1_700_000_000 + day * DAY + at]);
/** A leading `!` marks a line that failed. */
const withStatuses = (lines) => lines.map((line) => [line.replace(/^!/, ''), 0, 1, line[0] === '!']);

test.each([
  ['sudo and quotes', HOSTS],
  ['a way out through another program', [...HOSTS, `sudo sh -c 'echo 10.0.0.1 db >> /etc/hosts'`]],
  ['separators', CLASSPATH],
  ['the manual', ['find . name x.txt', 'man find', 'find . -name x.txt']],
  ['two Pythons', ['python app.py', 'pip install flask', 'python app.py', 'python3 app.py']],
  ['installs', ['gvim', 'sudo apt install vim', 'gvim', 'sudo apt install vim-gtk3', 'gvim']],
])('repeated attempts with %s are found whole', (_, attempts) => {
  expect(found(['make', ...attempts, 'pwd'])).toMatchObject([
    { attempts, resolved: attempts.at(-1), confirmed: false },
  ]);
});

test.each([
  ['a list of files', ['gzip -k part1.log', 'gzip -k part2.log', 'gzip -k part3.log', 'gzip -k part4.log']],
  ['edit and rerun', withStatuses(['!gcc a.c', 'vim a.c', '!gcc a.c -g', 'vim a.c', 'gcc a.c -Og'])],
  ['trying options', ['git log -C', 'git help log', 'git log -CC', 'git log -C-C', 'git log -C -C']],
  ['one typo', ['git checkout mian', 'git checkout main']],
  ['searches that find nothing', withStatuses(['!grep -r one src', '!grep -r two src', 'grep -r six src'])],
  ['lines that all worked', withStatuses(['!false', ...CLASSPATH])],
  ['tries on separate days', CLASSPATH.flatMap((line, day) => onDay(day, [line]))],
])('%s: no repeated attempts', (_, entries) => {
  expect(found(entries)).toEqual([]);
});

test('looking around between tries is left out', () => {
  expect(found(CLASSPATH.flatMap((line) => [line, 'ls', 'git status']))[0].attempts).toEqual(CLASSPATH);
});

const screen = (entries) => blocksToScreen(attemptsSection(shown(entries)));
const usedLater = (lines) => [...lines, ...'abcde'.split('').map((name) => `task-${name}`), lines.at(-1)];

test('a way out is shown if it succeeded', () => {
  const tries = ['!java -cp lib,out Main', '!java -cp "lib;out" Main'];
  expect(screen(withStatuses([...tries, CLASSPATH[2]]))).toMatch(/this worked.*lib:out/);
  expect(screen(withStatuses(['!tar -xzf a.xz', '!tar -xjf a.xz', 'tar -xJf a.xz']))).toMatch(/this worked.*-xJf/);
  expect(shown(withStatuses([...tries, `!${CLASSPATH[2]}`]))).toEqual([]);
});

test.each([[CLASSPATH], [['rsync --exlude tmp a b', 'man rsync', 'rsync --exclude tmp a b']]])(
  'without statuses, a way out is shown only if it was used again: %j',
  (lines) => {
    expect(shown(lines)).toEqual([]);
    const [, above, below] = screen(usedLater(lines)).split('\n');
    expect(above).toContain(lines[0]);
    expect(below).toContain(`used again  ${lines.at(-1)}`);
  },
);

test('a well-known mistake is shown with its fix, and with the last try only if that corrects it', () => {
  const fixed = `sudo sh -c 'echo 10.0.0.1 db >> /etc/hosts'`;
  expect(shown([...HOSTS, fixed])).toMatchObject([{ firstTry: HOSTS[1], resolved: fixed }]);
  expect(shown(HOSTS)).toMatchObject([{ firstTry: HOSTS[1], resolved: null }]);
  expect(screen(HOSTS)).toMatch(/fix .*sudo tee/);
});

test.each([
  ['another task', ['!pack add --list one', '!pack add --lst one', 'pack add --all two']],
  ['help', ['!tool sync --fast', '!tool sync --quick', 'tool sync --quick -h']],
  ['less than was wanted', ['!tar -xf a.tar -C out', '!tar -xf a.tar -C ./out', 'tar -xf a.tar']],
  ['a deletion', ['!rm -r old,cache', '!rm -r old:cache', 'sudo rm -r old:cache']],
  ['a check turned off', ['!curl -insecure example.org', 'man curl', 'curl --insecure example.org']],
  ['force', ['!git pull -force', 'git pull --help', 'git pull --force']],
  ['a deployment', ['!fly deploy -app shop', 'fly deploy --help', 'fly deploy --app shop']],
])('attempts that end in %s are not shown, though it succeeded', (_, lines) => {
  expect(found(withStatuses(lines))).toHaveLength(1);
  expect(shown(withStatuses(lines))).toEqual([]);
});

test('attempts without a way out have a duration, where the history has times', () => {
  expect(found(onDay(0, CLASSPATH))[0].durationMs).toBe(2000);
  expect(found(CLASSPATH)[0].durationMs).toBeUndefined();
});

test('an alias does not hide a destructive last try', () => {
  const lines = usedLater(['tidy old,cache', 'tidy old:cache', 'sudo tidy old:cache']);
  expect(shown(lines)).toHaveLength(1);
  expect(shown(lines, (line) => line.replace('tidy', 'rm -r'))).toEqual([]);
});

test('attempts that recur on another day come first, and are listed once', () => {
  const longer = [...HOSTS, "sudo echo '10.0.0.1 db' >>/etc/hosts"];
  const repeated = found([...onDay(0, CLASSPATH), ...onDay(3, CLASSPATH), ...onDay(5, longer)]);
  expect(repeated.map(({ days, attempts }) => [days, attempts])).toEqual([
    [2, CLASSPATH],
    [1, longer],
  ]);
});

test('a search prefers the line that ended repeated attempts to one tried more often', () => {
  const corpus = corpusOf([...Array(8).fill(CLASSPATH[0]), ...CLASSPATH]);
  expect(search(corpus.history, 'java', 1, findRepeatedAttempts(corpus))[0].command).toBe(CLASSPATH[2]);
});
