import fs from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { PromptRedactor } from '../../../src/core/secrets/prompt-redactor.ts';
import { isPublicWord } from '../../../src/core/secrets/vocabulary/vocabulary.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { fish } from '../../../src/shells/fish/fish.ts';
import { powershell } from '../../../src/shells/powershell/powershell.ts';
import { zsh } from '../../../src/shells/zsh/zsh.ts';
import { leaked, plant } from '../../support/plant.ts';

const listIn = (name) =>
  fs.readFileSync(`src/core/secrets/vocabulary/${name}`, 'utf8').replace(/^#.*/gm, '').match(/\S+/g);
const WORDS = listIn('words.txt');

function through(commands, shell = bash) {
  const redactor = new PromptRedactor(commands, shell);
  const redacted = commands.map((command) => redactor.redact([command]));
  return { sent: redacted.map(({ text }) => text), restore: (text, index = 0) => redacted[index].restore(text) };
}

afterEach(() => vi.unstubAllEnvs());

// § stands for a placeholder.
test.each([
  ['git checkout acme-merger', 'git checkout §1'],
  ['vim ~/work/globex/offer.md globex.tar.gz', 'vim ~/work/§1/§2.md §1.tar.gz'],
  ['git commit -m "fix the build" && git commit -am update', 'git commit -m "§1" && git commit -am §2'],
  ["git commit --message='remove test user'", "git commit --message='§1'"],
  ['ls /home/mark/notes', 'ls /home/§1/notes'],
  ['ssh -J proxy build "cargo test zelda"', 'ssh -J §1 §2 "cargo test §3"'],
  ['scp a.txt mark@db.example.com:/srv', 'scp a.txt §1@§2:/srv'],
  ['curl http://10.1.2.3:8080/a https://api.example.com', 'curl http://§1:8080/a https://§2'],
  ['ping6 fd00:12::5', 'ping6 §1'],
  ['mysql -hzelda -u mark', 'mysql -h§1 -u §2'],
  ['gh pr view 48213', 'gh pr view §1'],
  ['cat résumé.pdf 秘密/a', 'cat §1.pdf §2/a'],
  ['cp zelda-{1}.txt $ZELDA/{2}', 'cp §1-{1}.txt $§2/{2}'],
  ['cat zelda __WORD_1__', 'cat §1 §2'],
])('%s leaves as %s and comes back whole', (command, expected) => {
  const { restore, sent } = through([command]);
  expect(sent).toEqual([expected.replace(/§(\d)/g, '__WORD_$1__')]);
  expect(restore(sent[0])).toBe(command);
});

test.each([
  'kubectl get pods -n staging -o wide',
  'git clone git@github.com:{1} && python3 manage.py test',
  "git log --format='%h %s' -5 HEAD~2",
  'tar -xzvf {1} -C /usr/local/bin 2>/dev/null',
  'curl http://127.0.0.1:8080/api | jq .',
  'npm install vite@latest',
  'Get-ChildItem -Recurse | Select-Object -First 10',
])('%s leaves as it is', (command) => {
  expect(through([command]).sent).toEqual([command]);
});

test('your own user name is withheld even if it is a public word', () => {
  vi.stubEnv('USER', 'max');
  expect(through(['chown max a.txt']).sent).toEqual(['chown __WORD_1__ a.txt']);
});

test('a public word in the place of a password is withheld for good', () => {
  const { restore, sent } = through(['vpnup -p release']);
  expect(restore(sent[0])).toBe('vpnup -p [REDACTED]');
});

test.each([
  'vpnup --login={PW}',
  'vpnup -z{PW}',
  'vpnup -k {W}',
  "vpnup --with '{W}!{W}'",
  'sudo vpnup sam {PW}',
  'CONN={PW} make',
  "vpnup 'https://a/?x={W}42&y=1'",
  `vpnup '{"a": "{W}42"}'`,
  'git commit -m "set DB_PASSWORD={PW} for now"',
])('no reply brings back the password in %s', (template) => {
  const { text, secrets } = plant(template);
  const { restore, sent } = through([text]);
  const everyPlaceholder = Array.from({ length: 20 }, (_, at) => `__WORD_${at}__`);
  expect(leaked(secrets, restore([...sent, ...everyPlaceholder].join(' ')))).toEqual([]);
});

test('a password found in one row cannot come back through another', () => {
  const { text, secrets } = plant('vpnup --login={PW}');
  const { restore, sent } = through([`git tag ${secrets[0]}`, text]);
  expect(restore(sent[0])).toBe('git tag [REDACTED]');
});

test('whatever the history, no word outside the vocabulary is sent', () => {
  const listed = new Set(WORDS);
  const fragment = fc.oneof(
    fc.constantFrom(...WORDS),
    fc.constantFrom(...' \t\n\'"`\\/-_.:@=$#;|(){}', ' -', ' --', '://', '{1}', '__WORD_1__', '[REDACTED]'),
    fc.constantFrom(' ', 'git commit -m ', 'ssh ', 'sh -c ', '<<E\n'),
    fc.stringMatching(/^[a-zA-Z]{1,9}$/),
    fc.nat().map(String),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const line = fc.array(fragment, { maxLength: 14, size: 'max' }).map((parts) => parts.join(''));
  const history = fc.array(line, { minLength: 1, maxLength: 4 });
  const property = fc.property(history, fc.constantFrom(bash, zsh, fish, powershell), (commands, shell) => {
    const { restore, sent } = through(commands, shell);
    for (const [index, text] of sent.entries()) {
      const bare = text
        .replace(/(?<![^\s'"\]])-[a-z]{1,3}(?![a-z\d])/gi, ' ')
        .replace(/__WORD_\d+__|\[REDACTED\]/g, ' ');
      const words = bare.toLowerCase().match(/[a-z\d]+|[^ -~\t\n]/g) ?? [];
      const isLetterOrCount = (word) => /^(?:[a-z]\d{0,2}|\d\d?(?:[smhdkg]|ms|[kmg][bi])?|127)$/.test(word);
      expect(words.filter((word) => !listed.has(word) && !isLetterOrCount(word))).toEqual([]);
      if (!text.includes('[REDACTED]')) expect(restore(text, index)).toBe(commands[index]);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 1000 });
});

test('every listed word is found, and no excluded one', () => {
  expect([...WORDS, ...listIn('written.txt')].filter((word) => !isPublicWord(word))).toEqual([]);
  expect([...listIn('excluded.txt'), '000', 'zzzzzzzz', '10.1.2.3', 'rElEaSe'].filter(isPublicWord)).toEqual([]);
});
