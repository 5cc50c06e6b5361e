import fs from 'node:fs';
import { expect, test } from 'vitest';
import { OWN_FILES } from '../../../src/system/own-files.ts';
import { habit, scratchHome } from '../../support/home.ts';

test('with one folder for state, cache and data, it deletes what it lists and nothing else', async () => {
  const others = ['backups/mine.txt', 'notes.txt', 'replies/mine.json'];
  const files = Object.fromEntries(others.map((name) => [`all/coach/${name}`, 'mine']));
  const home = scratchHome({ ...files, '.bashrc': '# mine\n', '.bash_history': habit(8, 'cargo build --release') });
  for (const kind of ['STATE', 'CACHE', 'DATA']) home.env[`XDG_${kind}_HOME`] = home.at('all');
  await home.ok('suggest', '--no-ask-shell');
  await home.ok('apply', 'cbr', '--load', '--no-ask-shell');
  await home.ok('dotfiles', 'backup');
  const before = home.files('all/coach');
  const plan = await home.ok('uninstall', '--yes');
  const kept = before.filter((name) => others.includes(name) || name.startsWith('dotfiles/'));
  expect(kept.length).toBeGreaterThan(others.length);
  expect(home.files('all/coach')).toEqual(kept);
  for (const name of before.filter((one) => !kept.includes(one)))
    expect(plan).toContain(`~/all/coach/${name.replace(/^compiled\/.*/, 'compiled')} (`);
});

test('every file that the source names in the state or cache folder has a row in the table', () => {
  const sources = fs.readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const rows = Object.values(OWN_FILES).map(({ folder, name }) => `${folder} ${name.split(/[/*]/)[0]}`);
  for (const source of sources) {
    const uses = fs.readFileSync(`src/${source}`, 'utf8').matchAll(/coachPath\('(STATE|CACHE)', ['`]([\w.-]+)/g);
    // The lock removes itself.
    for (const [, folder, name] of uses) if (name !== 'lock') expect(rows, source).toContain(`${folder} ${name}`);
  }
});
