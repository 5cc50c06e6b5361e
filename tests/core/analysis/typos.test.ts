import { expect, test } from 'vitest';
import { findMisspellings } from '../../../src/core/analysis/misspellings.ts';
import { findTypos } from '../../../src/core/analysis/typos.ts';
import { corpusOf } from '../../support/corpus.ts';
import { habit, scratchHome } from '../../support/home.ts';

const USUAL = habit(30, 'git status', 'git log', 'vim a', 'python3 a', 'kubectl get pods', 'cat a', 'gcc a');
function typos(entries) {
  const corpus = corpusOf(entries);
  return findTypos(
    corpus,
    findMisspellings(corpus, () => false),
  );
}

function misspelt(text) {
  const corpus = corpusOf(USUAL + text);
  return findMisspellings(corpus, (name) => name === 'kat').flatMap(({ lines }) => lines.map((id) => corpus.lines[id]));
}

test('a real command is no misspelling of a commoner one', () => {
  const rare = 'gti status\ngit stauts\nkubctl get pods\ngit stats\nmvim a\nvi a\npython2 a\nbat a\nkat a';
  expect(misspelt(rare).sort()).toEqual(['git stauts', 'gti status', 'kubctl get pods']);
});

test.each([
  ['brew install jq gxc', 'gxc a'],
  ['sudo pacman -Syu gxc', 'gxc a'],
  ['npm i -g @tools/gxc@2', 'gxc a'],
  ['go install example.com/tools/gxc@latest', 'gxc a'],
  ['cargo binstall gxc', 'gxc a'],
  ['ln -s ~/src/tool ~/bin/gxc', 'gxc a'],
  ['apk add gxc', 'gxc a'],
  ["alias gxc='gcc -Wall'", 'gxc a'],
  ['gxc() { gcc -Wall "$@"; }', 'gxc a'],
  ['abbr -a gxc gcc', 'gxc a'],
  ['git config --global alias.lol "log --oneline"', 'git lol'],
  ['apt install git-lol', 'git lol'],
])('after `%s`, `%s` is no misspelling', (definition, use) => {
  expect(misspelt(use)).toEqual([use]);
  expect(misspelt(`${definition}\n${use}`)).toEqual([]);
});

test('a typo is listed once for its word, if it recurs and is mostly corrected', () => {
  const slips = habit(2, ['gti status', 'git status'], ['gti log', 'git log'], ['git stauts', 'git status']);
  const alias = habit(6, 'git lol') + habit(3, ['git lol', 'git log']);
  expect(typos(USUAL + slips + alias)).toEqual([{ typed: 'gti', meant: 'git', frequency: 4 }]);
});

test('in thousands of commands, a typo must recur more often', () => {
  const slips = (times) => habit(times, ['gti log', 'git log']);
  expect(typos(USUAL.repeat(20) + slips(4))).toEqual([]);
  expect(typos(USUAL.repeat(20) + slips(5))).toHaveLength(1);
});

test('a failure status is evidence, and a late retry is not', () => {
  const thrice = (...entries) => [...USUAL.split('\n'), ...entries, ...entries, ...entries];
  expect(typos(thrice(['gti log', 0, 0, 127], 'pwd'))).toMatchObject([{ typed: 'gti log', meant: 'git log' }]);
  expect(typos(thrice(['gti log', 1000], ['git log', 1005], 'pwd', 'ls'))).toHaveLength(1);
  expect(typos(thrice(['gti log', 1000], ['git log', 1300], 'pwd', 'ls'))).toEqual([]);
});

test('a typo is never corrected to another typo', () => {
  const found = typos(USUAL + habit(3, ['gti stauts', 'git stauts', 'git status']));
  expect(found.map(({ meant }) => meant).sort()).toEqual(['git', 'git status']);
});

test('a misspelt line does not become a shortcut, even if it was never corrected', async () => {
  const history = habit(40, 'kubectl get pods --all-namespaces') + habit(10, 'kubctl get pods --all-namespaces');
  const { suggestions } = await scratchHome({ '.bash_history': history }).json('suggest');
  expect(suggestions.map(({ steps }) => steps[0].split(' ')[0])).toEqual(['kubectl']);
});
