import fs from 'node:fs';
import { expect, test } from 'vitest';
import { scratchHome } from '../support/home.ts';
import { needing } from '../support/programs.ts';
import { USERS_OWN } from '../support/stored.ts';

/** The number of commands whose writes are in the stored journal. */
const WRITES = 8;

function storedHome() {
  const home = scratchHome();
  const files = JSON.parse(fs.readFileSync('fixtures/stored/hooks-and-lessons.json', 'utf8'));
  for (const [name, text] of Object.entries(files)) home.write(name, text.replaceAll('<HOME>', home.dir));
  return home;
}

test('a stored home keeps its shortcuts, dismissals and taught lessons', async () => {
  const home = storedHome();
  const { aliases } = await home.json('alias', 'list');
  expect(aliases.filter(({ managed }) => managed).map(({ name }) => name)).toEqual(['cbr']);
  expect(await home.ok('dismiss')).toMatch(/dcu +docker compose up.*fetch-prune.*ctw +cargo test/s);
  await home.ok('dismiss', '--undo', 'dcu');
  const { dismissed, taught } = JSON.parse(home.read('.local/state/coach/choices.json'));
  expect(dismissed.map(({ name }) => name)).toEqual(['fetch-prune', 'ctw']);
  expect(taught.map(({ id }) => id)).toEqual(['auto-cd', 'push-upstream', 'global-ignore', 'ssh-host']);
});

for (const [shell, isDefined] of [
  ['bash', 'declare -F _coach_wants'],
  ['zsh', 'functions _coach_wants'],
  ['fish', 'functions -q _coach_wants'],
]) {
  needing(shell)(`stored ${shell} hooks load, and init --uninstall removes them`, async () => {
    const home = storedHome();
    expect((await home.run(shell, ['-ic', isDefined])).status).toBe(0);
    await home.ok('init', shell, '--uninstall');
    expect((await home.run(shell, ['-ic', isDefined])).status).toBe(1);
  });
}

needing('git')("undoing every write of a stored journal leaves only the user's own content", async () => {
  const home = storedHome();
  for (let write = 0; write < WRITES; write++) await home.ok('apply', '--undo');
  expect(await home.fails('apply', '--undo')).toContain('nothing to undo');
  for (const [name, text] of Object.entries(USERS_OWN)) expect(home.read(name), name).toBe(text);
  expect(home.files('.config')).toEqual(['fish/config.fish', 'git/ignore']);
});
