import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOGIN_FORMS } from '../../../src/core/secrets/login-forms.ts';
import { TEXT_RULES } from '../../../src/core/secrets/named-values.ts';
import { CASED_PATTERNS, KEYWORDS, PATTERNS, RULED_PROGRAMS } from '../../../src/core/secrets/prefilter.ts';
import { PROGRAM_RULES } from '../../../src/core/secrets/program-rules.ts';
import { Scrubber } from '../../../src/core/secrets/scrubber.ts';
import { masked } from '../../../src/core/secrets/secret.ts';
import { findShapes, SHAPES } from '../../../src/core/secrets/shapes.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { shellNamed } from '../../../src/shells/index.ts';
import { lex } from '../../../src/shells/syntax/lexer.ts';
import { labelled, leaked, madeUp, plant } from '../../support/plant.ts';

/** As a history is masked: only the lines that pass the prefilters are read. */
function mask(command, shell = 'bash') {
  const scrubber = new Scrubber(shellNamed(shell));
  return masked(command, scrubber.withKnownInAll([command], scrubber.learnAll([command])).get(0) ?? []);
}

const SECRET = [
  "ssh db 'mysql -uroot -p{PW} shop'",
  'sudo -u postgres docker exec -it db sh -c "redis-cli -a {PW}"',
  'kubectl exec db -- mysql -p{PW}',
  'heroku run mysql -p{PW}',
  'msyql -u root -p{PW}',
  'X{PW}!',
  "alias db='mysql -p{PW}'",
  '# mysql -p{PW}',
  'echo "mysql -p{PW}" >> run.sh',
  'X=$(mysql -p{PW} -e 1)',
  'cat > .env <<EOF\nDB_PASSWORD={W} {W}\napi_key: {W}\nEOF',
  "mysql <<EOF\nCREATE USER a IDENTIFIED BY '{W}';\nEOF",
  "ALTER USER a PASSWORD '{W}';",
  'sudo -S ls <<< {W}',
  "printf '%s\\n' {W} | passwd --stdin sam",
  'echo -n {PW} | base64',
  'echo {W} > db_password.txt',
  'curl --data-urlencode "password={W} {W}" a',
  "curl -d 'user=sam&passwd={W}&next=1' a",
  'curl -d "{\\"client_secret\\": \\"{W}\\"}" a',
  'curl -H "Cookie: a=1; b={W}" a',
  'curl -H "PRIVATE-TOKEN: {W}" a',
  'curl -u {A20}: a',
  'http a Authorization:"Token {W}"',
  'http POST a password={W}',
  'mount -t cifs //a/b /mnt -o username=sam,password={W},uid=1',
  'sqlcmd "Server=a;User Id=sa;Password={W};"',
  'psql "host=a password={W} dbname=b"',
  'terraform apply -var db_password={W}',
  'tool --db-pass {W}',
  'tool -u sam -p {W}',
  'setx API_TOKEN {W}',
  'git config --global github.token {W}',
  'export PASS="{W}$${W}"',
  "export PASS='${W}'",
  'export MY_KEY={W}',
  'redis-cli config set requirepass {W}',
  'psql postgres://a:{W}/{W}#@db/x',
  'run {A32}',
  'run {H32}',
  'run {H64}',
  'run {A20}+{A12}/{A10}==',
  'New-Thing -Password "{W}"',
  '$password = "{W}"',
  "python -c \"connect(user='a', password='{W}')\"",
  'mysql -p"{W}',
  'ansible-playbook a.yml -e "ansible_become_pass={W} b=1"',
  'docker build --build-arg NPM_TOKEN={W} .',
  'aws secretsmanager create-secret --name a --secret-string {W}',
  'gpg --passphrase-fd 0 <<< {W}',
  '(echo {W}; echo {W}) | sudo smbpasswd -s -a sam',
  '{ echo {W}; echo {W}; } | passwd sam',
  'mount_smbfs //sam:{W}@nas/share /mnt',
  'goose mysql "app:{W}@/shop" up',
  'java -jar cli.jar -auth sam:{W} list-jobs',
  'sqlpackage /TargetPassword:{W}',
  'consul kv put app/db/password {W}',
  'pt-archiver --source h=db,u=root,p={W},D=shop',
  `curl -d '{"name":"DB_PASSWORD","value":"{W}"}' a`,
  'mvn -Dsonar.login={H40}',
  'echo -n {W} | base64',
  'mysq -p{W}',
  'export SEND_GRID_API_KEY={W}',
  'tool --list-password {W}',
  'tool --pull-token {W}',
  'export PULL_SECRET={W}',
  '-User admin -Password {W}',
  '-Password {W}',
  'tool corp.example/sam:{W}@db.example',
  'tool sam:{PW}',
  'tool -P {W} --login sam',
  'tool /u sam /p {W}',
  'tool -U sam -p{PW}',
  'tool token {PW}',
  'tool --password1 {W} -opw {W}',
  'etcdctl --user root:{W} get /',
  'twine upload -u sam -p {W} dist/a.whl',
  'mosquitto_sub -t a -u sam -P {W}',
  'mysql -u root -p {PW}',
  'snmptranslate -c {W} switch',
  "curl 'https://maps.example/api?key={W}&q=1'",
  'declare -A PASSWORDS=([db]={W} [web]="{W} {W}")',
  'PASSWORDS[db]={W}',
];
const PLAIN = [
  'git commit -m "auth: handle token expiry"',
  'git commit -m "token: refresh"',
  'git checkout -b fix/password-reset',
  'export TOKEN="$OTHER"',
  'export TOKEN=${A}${B}',
  'mysql -p"$PASS" shop',
  'curl -u "$USER:$PASS" a',
  'tool --password-file ~/.pw',
  'tool --no-password shop',
  'psql --password shop',
  'docker login --password-stdin a',
  'export SSH_AUTH_SOCK=/tmp/agent',
  'export GOOGLE_APPLICATION_CREDENTIALS=~/a.json',
  'git config credential.helper store',
  'kubectl create secret tls a --key tls.key',
  'docker build --secret id=npm,src=.npmrc .',
  'journalctl -u nginx -p warning',
  'npm i lodash@4.17.21 @scope/a@latest',
  'curl https://a.example:8443/@scope/b',
  'git clone git@github.com:team/app.git',
  'man passwd',
  'python3.12',
  'Get-Process2',
  'grep -r "password=" .',
  'cat /etc/passwd',
  'echo $PASSWORD | sudo -S ls',
  'openssl rand -hex 32',
  'pass show mail/work',
  'pip install sk-learn-pipeline-experiments',
  'java AbstractSingletonProxyFactoryBean2Test',
  'az account set -s 123e4567-e89b-12d3-a456-426614174000',
  'zip -r a.zip b',
  'ls /nix/store/9fceb02d0ae598e95dc970b74767f19z-bash/bin',
  'git checkout feature/JIRA-1234-AddOAuth2LoginFlow',
  'cd ~/Library/ApplicationSupport/Code2/User',
  'docker run --name mysql -p3306:3306 mysql',
  'vault login -method=oidc',
  'net use',
  'tar -xf backup-2026-03-04T101112Z-production.tar.gz',
  'ssh-keygen -N "" -f a',
  'kubectl get pods -l app.kubernetes.io/name=auth',
  'echo hello | base64',
  'aws s3 cp a s3://b --sse-kms-key-id alias/a',
  'make BYPASS=always',
  'cargo login',
  'vault token lookup',
  'aws ssm put-parameter --name /app/region --type String --value eu-west-1',
  'gcloud secrets versions access latest --secret=billing-api',
  'adduser --disabled-password builder',
  'helm install db c --set auth.existingSecret=db-creds',
  'gpg --recv-keys 3B4FE6ACC0B21F32',
  'train --pad_token eos',
  "alias showpass='pass show'",
  'export PASSWORD_STORE_CLIP_TIME=45',
  'token=${1:-none}',
  'tool key=value',
  "curl 'https://example.com/a?key=name'",
  'php artisan make:listener',
  'tool auth status',
  'tool login registry.example.com',
  'tool build -p frontend',
  'mysql -u root -p shop',
  'local pwd="%{$fg[blue]%}%~"',
  "commands=('set-password:Change a password')",
];

test.each([
  ...labelled('secrets.tsv', 'secret'),
  ...SECRET,
  ...[...SHAPES, ...TEXT_RULES, ...PROGRAM_RULES, ...LOGIN_FORMS].map(({ example }) => example),
])('masks %j', (template) => {
  const { text, secrets } = plant(template);
  const result = mask(text);
  expect(leaked(secrets, result), result).toEqual([]);
  expect(mask(result)).toBe(result);
});

test.each([...labelled('secrets.tsv', 'plain'), ...PLAIN])('leaves %j whole', (command) => {
  expect(mask(command)).toBe(command);
});

test.each(SHAPES)('$id is found by its own shape', ({ id, example }) => {
  expect(findShapes(plant(example).text).map(({ rule }) => rule)).toContain(id);
});

test.each([
  ['mysql -u root -p{PW} shop', 'mysql -u root -p[REDACTED] shop'],
  ['curl -H "Authorization: Bearer {A32}" a', 'curl -H "Authorization: Bearer [REDACTED]" a'],
  ["curl 'a?city=Oslo&token={PW}&page=2'", "curl 'a?city=Oslo&token=[REDACTED]&page=2'"],
  ['psql postgres://app:{PW}@db/shop?by=a@b', 'psql postgres://app:[REDACTED]@db/shop?by=a@b'],
  ['TOKEN="${PREFIX}{PW}" run', 'TOKEN="${PREFIX}[REDACTED]" run'],
])('masks the value of %s and keeps the command', (template, expected) => {
  expect(mask(plant(template).text)).toBe(expected);
});

test('a value found once is masked everywhere, unless it is an everyday word', () => {
  const secret = madeUp('W');
  const commands = [
    `tool x${secret}`,
    'psql -U postgres',
    `mysql -p${secret}`,
    'PGPASSWORD=postgres psql',
    'DB_PASSWORD=release run',
    'cargo build --release',
  ];
  const scrubber = new Scrubber(bash);
  const found = scrubber.withKnownInAll(commands, scrubber.learnAll(commands));
  expect(commands.map((command, index) => masked(command, found.get(index) ?? []))).toEqual([
    'tool [REDACTED]',
    'psql -U postgres',
    'mysql -p[REDACTED]',
    'PGPASSWORD=[REDACTED] psql',
    'DB_PASSWORD=[REDACTED] run',
    'cargo build --release',
  ]);
});

test('a word that holds a known value is masked whole, and a flag or an escape before it stays', () => {
  const scrubber = new Scrubber(bash);
  const secret = madeUp('PW');
  scrubber.learn(`TOKEN=${secret}`);
  expect(scrubber.mask(`run old-${secret}-2! -z${secret} "a\\n${secret}"`)).toBe(
    'run [REDACTED] -z[REDACTED] "a\\n[REDACTED]"',
  );
});

test('grep -E passes every sample by the prefilters, and no everyday command', () => {
  const grep = (flags, patterns, lines) =>
    spawnSync('grep', [flags, ...patterns.flatMap((pattern) => ['-e', pattern])], {
      input: lines.join('\n'),
      encoding: 'utf8',
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
    }).stdout.split('\n');
  const samples = [...SHAPES, ...TEXT_RULES, ...PROGRAM_RULES, ...LOGIN_FORMS].map(({ example }) =>
    plant(example).text.replaceAll('\n', ' '),
  );
  const everyday = [
    'git log --author sam',
    'pwd',
    'docker ps',
    'sudo apt update',
    'git clone https://example.com/a',
    'kubectl get pods',
  ];
  const lines = [...samples, ...everyday];
  const passed = new Set([
    ...grep('-iF', KEYWORDS, lines),
    ...grep('-iE', PATTERNS, lines),
    ...grep(
      '-iE',
      RULED_PROGRAMS.map((name) => `(^|[^a-z0-9_-])${name.replace('*', '[a-z0-9_-]*')}( |$)`),
      lines,
    ),
    ...grep('-E', CASED_PATTERNS, lines),
  ]);
  expect(lines.filter((line) => !passed.has(line))).toEqual(everyday);
});

test.each(['bash', 'fish', 'powershell'])('%s: a planted password is masked under any quoting and nesting', (shell) => {
  const { quote } = shellNamed(shell);
  const escaped = (char) => {
    if (shell === 'powershell') return `\`${char}`;
    return char === '`' && shell === 'fish' ? char : `\\${char}`;
  };
  const quotings = [
    quote,
    (text) => quote(text.slice(0, 5)) + (shell === 'powershell' ? '"x"' : '') + quote(text.slice(5)),
    (text) => `"${text.replace(/["$`\\]/g, escaped)}"`,
  ];
  const places = [
    'mysql -p@ shop',
    'tool --password @',
    'tool --api-key=@ go',
    'env DB_PASS=@ run',
    'sshpass -p @ ssh a',
    'echo @ | sudo -S ls',
    'curl -u sam:@ a',
  ];
  const wrappers = [
    (line) => line,
    (line) => `cd a && sudo ${line}`,
    (line) => `ssh web ${quote(line)}`,
    (line) => `docker exec db sh -c ${quote(line)}`,
  ];
  const symbols = fc
    .array(fc.constantFrom(...' \'"$!&;|#*()<>\\`=,@:'), { maxLength: 3 })
    .map((chars) => chars.join(''));
  fc.assert(
    fc.property(
      symbols,
      fc.constantFrom(...quotings),
      fc.constantFrom(...places),
      fc.array(fc.constantFrom(...wrappers), { maxLength: 2 }),
      (middle, quoting, place, nesting) => {
        const halves = [madeUp('W'), madeUp('PW')];
        const command = nesting.reduce(
          (line, wrap) => wrap(line),
          place.replace('@', () => quoting(halves.join(middle))),
        );
        const result = mask(command, shell);
        expect(leaked([...halves, halves[0].slice(0, 5)], result), result).toEqual([]);
        expect(lex(result, shellNamed(shell)).unclosed).toBeUndefined();
      },
    ),
    { numRuns: 600 },
  );
});
