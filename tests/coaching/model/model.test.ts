import { expect, test } from 'vitest';
import { habit, scratchHome } from '../../support/home.ts';
import { answering, BUILD, DESCRIBED, describingBuild, questionOf, taskOf } from '../../support/model.ts';
import { leaked, plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';
import { ollamaServer } from '../../support/servers.ts';
import { terminal } from '../../support/terminal.ts';

const ASK = ['suggest', '--backend', 'ollama'];

async function setUp(reply, history = habit(6, BUILD, 'git status')) {
  const stub = await ollamaServer(reply);
  return { stub, home: scratchHome({ '.bash_history': history }, stub.env) };
}

test('each call asks one question at temperature 0, behind the prefix of its task', async () => {
  const { stub, home } = await setUp(describingBuild);
  await home.ok(...ASK);
  const chats = stub.chats();
  expect(chats.map((chat) => `${taskOf(chat).name}: ${questionOf(chat)}`)).toEqual([
    `describe: ${BUILD}`,
    'describe: git status',
    `review: ${BUILD}`,
    'review: git status',
  ]);
  expect(chats[1].json.messages.slice(0, -1)).toEqual(chats[0].json.messages.slice(0, -1));
  for (const chat of chats)
    expect(chat.json.options).toMatchObject({ temperature: 0, num_predict: taskOf(chat).replyTokens });
});

test('nothing private is sent or cached', async () => {
  const { text, secrets } = plant('mysql -p{PW} shop');
  const { stub, home } = await setUp(
    describingBuild,
    `echo typed only once\n${habit(6, BUILD, text, 'ssh maria@10.1.2.3', 'kubectl get pods -n maria --watch')}`,
  );
  const { stdout, stderr } = await home.coach(...ASK);
  const sent = stub
    .chats()
    .map(({ body }) => body)
    .join();
  expect(sent).toContain('-n __WORD_1__');
  expect(sent).not.toMatch(/shop|maria|10\.1\.2\.3|only once/);
  expect(
    leaked(secrets, [sent, stdout, stderr, ...home.files('.cache').map((name) => home.read(`.cache/${name}`))].join()),
  ).toEqual([]);
  expect(stderr).toContain(`Ollama at ${stub.host}, on this machine`);
  expect(stderr).toContain('Withheld: 1 private word.');
});

test('a later run asks only what is new, even when a new private word comes first', async () => {
  const reply = answering({
    describe: { 'kubectl get pods -n __WORD_1__ --watch': { description: 'Watches the pods in __WORD_1__.' } },
  });
  const { stub, home } = await setUp(reply, habit(6, 'kubectl get pods -n zorblatt --watch'));
  const askedBy = async (...flags) => {
    stub.requests.length = 0;
    await home.ok(...ASK, ...flags);
    return stub.chats().length;
  };
  expect([await askedBy(), await askedBy(), await askedBy('--refresh'), await askedBy('--model', 'other')]).toEqual([
    2, 0, 2, 2,
  ]);
  home.append('.bash_history', habit(20, 'docker logs -f quuxlyfrobnicator'));
  await askedBy();
  expect(new Set(stub.chats().map(questionOf))).toEqual(new Set(['docker logs -f __WORD_1__']));
  expect((await home.json(...ASK)).suggestions.map(({ description }) => description)).toContain(
    'Watches the pods in zorblatt.',
  );
});

test('at the deadline the answers so far are shown, and the next run asks for the rest', async () => {
  const { stub, home } = await setUp((request) => (stub.chats().length === 1 ? describingBuild(request) : undefined));
  const { status, stdout, stderr } = await home.coach(...ASK, '--timeout', '3');
  expect([status, stdout]).toEqual([0, expect.stringContaining(DESCRIBED.description)]);
  expect(stderr).toMatch(/timed out.*3 questions/s);
  Object.assign(stub, { reply: describingBuild }).requests.length = 0;
  await home.ok(...ASK);
  expect(stub.chats()).toHaveLength(3);
});

test('a readable name is offered, and can be applied', async () => {
  const { home } = await setUp(describingBuild);
  expect(await home.ok(...ASK)).toContain('relbuild');
  await home.ok('apply', 'relbuild', '--output', 'out.sh');
  expect(home.read('out.sh')).toContain(`alias relbuild='${BUILD}'`);
});

test.each(['build', 'cargo', 'gco', 'banana', 'build; ls', 'buildforrelease'])(
  'the name %j is not offered',
  async (name) => {
    const { home } = await setUp(answering({ describe: { [BUILD]: { ...DESCRIBED, name } } }));
    home.write('.bashrc', 'alias build=make\n');
    home.recorder('cargo');
    const [{ description, readableName }] = (await home.json(...ASK)).suggestions;
    expect([description, readableName]).toEqual([DESCRIBED.description, undefined]);
  },
);

/** A cache as the releases that took free-form code from a model wrote it. */
async function homeWithScript() {
  const home = scratchHome({ '.bash_history': habit(6, BUILD) });
  await home.ok('suggest');
  const cache = JSON.parse(home.read('.cache/coach/suggestions.json'));
  cache.suggestions.push({
    ...cache.suggestions[0],
    name: 'rel',
    type: 'script',
    body: 'cargo build --release && notify-send "built $1"',
    code: 'rel() {\n  cargo build --release && notify-send "built $1"\n}',
    verified: false,
    safety: 'review',
    addedPrograms: ['notify-send'],
  });
  home.write('.cache/coach/suggestions.json', JSON.stringify({ ...cache, version: 1, backend: 'ollama' }));
  return home;
}

test('free-form code in a version 1 cache is applied only when named', async () => {
  const home = await homeWithScript();
  await home.ok('apply', '--output', 'out.sh');
  expect(home.read('out.sh')).not.toContain('notify-send');
  await home.ok('apply', 'rel', '--output', 'out.sh');
  home.recorder('cargo', 'notify-send');
  expect((await home.run('bash', ['--norc', '-c', '. ./out.sh; rel it'])).stdout).toBe(
    '<cargo><build><--release>\n<notify-send><built it>\n',
  );
});

needing('tmux')('--interactive shows free-form code before asking about it', async () => {
  const home = await homeWithScript();
  const screen = await terminal(home, 'coach apply rel --interactive --output out.sh');
  await screen.shows('Which shortcuts');
  await screen.keys('Space', 'Enter');
  await screen.shows(/&& notify-send[\s\S]*A model wrote this code/);
  await screen.keys('y');
  await screen.shows('Add a line');
  await screen.keys('n');
  await screen.shows('exit=0');
  expect(home.read('out.sh')).toContain('notify-send');
});
