import os from 'node:os';
import { expect, test } from 'vitest';
import { Gate } from '../../src/secrets/gate.ts';
import { bash } from '../../src/shells/bash/bash.ts';
import { leaked, plant } from '../support/plant.ts';

function through(...commands) {
  const rows = commands.map((command) => ({ command }));
  const gate = new Gate(rows, bash);
  return {
    gate,
    sent: gate
      .prompt('{{rows}}', rows)
      .split('\n')
      .map((line) => JSON.parse(line).command),
  };
}

test.each([
  [`cd ${process.env.HOME}/code`, 'cd __HOME__/code'],
  ['ls /home/maria/notes', 'ls /home/__USER_1__/notes'],
  ['ssh -i ~/.ssh/work_key -J gate maria@web01', 'ssh -i __KEY_1__ -J __HOST_1__ __USER_1__@__HOST_2__'],
  ['scp a.txt maria@db.corp.example:/srv', 'scp a.txt __USER_1__@__HOST_1__:/srv'],
  ['git log --author=maria@example.org', 'git log --author=__EMAIL_1__'],
  ['curl http://10.1.2.3:8080/a https://api.example.com', 'curl http://__IP_1__:8080/a https://__HOST_1__'],
  ['ping6 fd00:12::5', 'ping6 __IP_1__'],
  ['mysql -hdbprod -u maria shop', 'mysql -h__HOST_1__ -u __USER_1__ shop'],
  ['deploy --to web01.example.com', 'deploy --to __HOST_1__'],
  [`echo ${os.hostname()}`, os.hostname() === 'localhost' ? 'echo localhost' : 'echo __HOST_1__'],
  [
    'git clone git@github.com:team/app.git && python3 manage.py test',
    'git clone git@github.com:team/app.git && python3 manage.py test',
  ],
])('%s leaves as %s and comes back whole', (command, expected) => {
  const { gate, sent } = through(command);
  expect(sent).toEqual([expected]);
  expect(gate.restore(sent[0])).toBe(command);
});

test.each([
  'vpnup -x {PW}',
  'vpnup --login={PW}',
  'vpnup -z{PW}',
  'vpnup -k {W}',
  "vpnup --with '{W}!{W}'",
  'vpnup -x {W}-{W}-7',
  'sudo vpnup sam {PW}',
  'CONN={PW} make',
])('withholds the possible password in %s, from other rows too', (template) => {
  const { text, secrets } = plant(template);
  const { gate, sent } = through(text, `git tag ${text.split(/[ =]|-z/).find((word) => word.includes(secrets[0]))}`);
  expect(leaked(secrets, sent.join() + gate.restore(sent.join()))).toEqual([]);
  expect(gate.withheld).toMatchObject({ secrets: 0, doubtful: 2 });
});

test.each(["vpnup 'https://a/?x={W}42&y=1'", 'vpnup sam:{W}42', `vpnup '{"a": "{W}42"}'`])(
  'withholds the possible password inside a word of %s',
  (template) => {
    const { text, secrets } = plant(template);
    expect(leaked(secrets, through(text).sent.join())).toEqual([]);
  },
);

test('leaves ordinary values of unknown programs', () => {
  const commands = ['tool --format json -n 20 --out build/a.txt', 'tool --env staging -p 8080', 'tool -m {1}'];
  expect(through(...commands).sent).toEqual(commands);
});
