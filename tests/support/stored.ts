import fs from 'node:fs';
import { CLI, scratchHome } from './home.ts';

/** A home from `fixtures/stored`. With `writtenIn`, it is a copy of the home in that folder. */
export function storedHome(fixture, writtenIn) {
  const home = scratchHome({}, { COACH_ASK_SHELL: '0' });
  const values = { '<HOME>': writtenIn ?? home.dir, '<NODE>': process.execPath, '<COACH>': CLI };
  for (const [name, text] of Object.entries(JSON.parse(fs.readFileSync(`fixtures/stored/${fixture}.json`, 'utf8'))))
    home.write(
      name,
      text.replace(/<(?:HOME|NODE|COACH)>/g, (placeholder) => values[placeholder]),
    );
  return home;
}

/** What the user's files held before a release wrote to them. */
export const USERS_OWN = {
  '.bashrc': '# mine\nalias ll="ls -l"\n',
  '.zshrc': '# mine\nalias la="ls -a"\n',
  '.config/fish/config.fish': '# mine\nabbr -a lt "ls -t"\n',
  '.gitconfig': '[user]\n\tname = Sam\n[core]\n\teditor = vi\n',
  '.config/git/ignore': '*.log\n',
  '.ssh/config': 'Host old\n  HostName old.example.com\n\nHost *\n  ServerAliveInterval 30\n',
};
