import { expect, test } from 'vitest';
import { slotNames } from '../../../src/shells/syntax/shortcut.ts';
import { habit, scratchHome } from '../../support/home.ts';

const suggest = async (history) => (await scratchHome({ '.bash_history': history }).json('suggest')).suggestions;
const routines = async (history) => (await suggest(history)).filter(({ steps }) => steps.length > 1);

test.each([
  [['gcc task#.c -o task#', './task#'], 'gcc {1}.c -o {1} && ./{1}'],
  [['javac Part#.java', 'java Part#'], 'javac {1}.java && java {1}'],
  [['pdflatex notes#.tex', 'open notes#.pdf'], 'pdflatex {1}.tex && open {1}.pdf'],
  [['chmod +x job#.sh', './job#.sh'], 'chmod +x {1} && ./{1}'],
])('steps share a slot inside their words: %s', async (lines, pattern) => {
  expect(await routines(habit(12, lines))).toMatchObject([{ pattern, takesRest: false, uses: 12 }]);
});

test('a step that is never typed outside its routine gets no shortcut of its own', async () => {
  const suggestions = await suggest(habit(14, ['git checkout develop', 'git pull']));
  expect(suggestions.map(({ pattern }) => pattern)).toEqual(['git checkout develop && git pull']);
});

test('a routine is offered in place of a step that is seldom typed alone', async () => {
  const routine = ['wmctl --recompile', 'wmctl --restart'];
  const history = habit(9, routine, routine, [routine[0]]) + habit(2, routine[1]);
  const { suggestions } = await scratchHome({ '.bash_history': history }).json('suggest', '--top', '2');
  expect(suggestions.map(({ pattern }) => pattern).sort()).toEqual([routine[0], routine.join(' && ')]);
});

test('a step that only sometimes follows is no part of a routine', async () => {
  const history = habit(40, ['git pull', 'npm install'], ['git pull'], ['git pull', 'npm test'], ['git pull']);
  expect(await routines(history)).toEqual([]);
});

test.each([
  ['apt search lib#', 'sudo apt install lib#'],
  ['yay -Ss lib#', 'yay -S lib#'],
  ['dnf provides lib#', 'sudo dnf install lib#'],
  ['lsof -i :3000', 'npm start'],
  ['docker images | grep app#', 'docker run app#'],
])('what follows a search is no routine: %s', async (...lines) => {
  expect(await routines(habit(12, lines))).toEqual([]);
});

test('a routine with a slot in an earlier step takes no extra arguments, and names those that it needs', async () => {
  const [routine] = await routines(habit(12, ['git add page#.md', 'git commit -m "add page #"', 'git push']));
  expect(routine.takesRest).toBe(false);
  expect(routine.code).toContain('usage: gacp FILE MESSAGE');
});

test('arguments that cannot be told apart are numbered', () => {
  expect(slotNames(['frob {1} {2} --log-level={3}'])).toEqual(['ARG1', 'ARG2', 'LOG_LEVEL']);
});

test('no shortcut makes easier what a lesson warns about, or a deployment', async () => {
  const history = habit(12, 'pip install lib#', 'make deploy-prod', 'cargo build --release');
  expect((await suggest(history)).map(({ pattern }) => pattern).join()).not.toMatch(/pip|deploy/);
  const withEnvironment = habit(12, 'source .venv/bin/activate', 'pip install lib#');
  expect((await suggest(withEnvironment)).map(({ pattern }) => pattern)).toContain('pip install');
});

test('a new shortcut brings a reminder only once the long form is typed again', async () => {
  const before = habit(8, 'cargo build --release');
  const home = scratchHome({ '.bash_history': before, '.bashrc': '' });
  const [{ name }] = (await home.json('suggest')).suggestions;
  await home.ok('apply', '--load');
  expect((await home.json('suggest')).reminders).toEqual([]);
  home.write('.bash_history', `${before}${name}\nmake\n${habit(6, 'cargo build --release')}`);
  expect((await home.json('suggest')).reminders).toMatchObject([{ name, typedInFull: 6 }]);
});

test('two targets that start alike get names that tell them apart', async () => {
  const history = habit(14, ['make docker-local-console'], ['make docker-local-build'], ['make docker-local-console']);
  const home = scratchHome({ '.bash_history': history + history, '.bashrc': "alias md='mkdir -p'\n" });
  const { suggestions } = await home.json('suggest');
  expect(suggestions.map(({ name }) => name).sort()).toEqual(['mdlb', 'mdlc']);
});

test.each([
  [['sudo vim ~/.config/app/settings.toml'], 'sudo'],
  [['composer update --ignore-platform-reqs'], 'ignore-platform'],
  [['sudo pacman -Sy tool#'], 'pacman'],
  [['docker compose -f base.yml -f dev.yml logs web#'], ' -f '],
  [['docker ps', 'docker exec -it 3f2a9c1b7d0e bash'], 'exec'],
])('a habit that a lesson cures gets no shortcut: %j', async (lines, text) => {
  expect((await suggest(habit(14, lines))).filter(({ pattern }) => pattern.includes(text))).toEqual([]);
});
