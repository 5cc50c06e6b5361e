import { expect, test } from 'vitest';
import { maskConfig } from '../../src/secrets/config.ts';
import { leaked, plant } from '../support/plant.ts';

test.each([
  [
    'a.json',
    '{"env": {"GITHUB_PAT": "{W}", "apiKey":"{W}"},\n "args": ["--token",\n   "{W}", "--api-key={W}", "postgres://a:{W}@db/b"], "headers": {"Authorization": "Bearer {W}"}}',
  ],
  ['a.json', '{\n  "password":\n    "{W}",\n  "command": "mysql -p{W}"\n}'],
  [
    'a.yml',
    'github.com:\n  oauth_token: {W}\n  password: "{W} {W}" # note\n  secret: |\n    {W}\n    {W}\n  args:\n    - --password\n    - {W}\n',
  ],
  [
    'a.toml',
    '[install]\nregistry = { url = "https://a", token = "{W}" }\npassword = \'{W}\'\napi_key = """\n{W}\n"""\n',
  ],
  [
    '.gitconfig',
    '[github]\n\ttoken = {W}\r\n[url "https://a:{W}@example.com/"]\n[sendemail]\n\tsmtpPass = {W} {W}\n[http]\n\textraHeader = Authorization: Basic {W}\n',
  ],
  ['.npmrc', '//example.com/:_authToken={W}\n_auth={W}\n//example.com/:_password="{W}"\n'],
  ['.tmux.conf', 'set-environment -g API_TOKEN {W}\n'],
  ['fish_variables', 'SETUVAR --export API_TOKEN:{W}\n'],
  ['init.lua', "vim.g.openai_api_key = '{W}'\n"],
  ['SKILL.md', 'Run `curl -H "X-Api-Key: {W}" a` or\n\n    export DB_PASSWORD={PW}\n'],
  ['.zshrc', "f() {\n  mysql \\\n    -p{W}\n}\n# don't: export OLD_TOKEN={W}\n"],
  ['a.json', '{"private_key": "-----BEGIN PRIVATE KEY-----\\n{A64}\\n{A30}\\n-----END PRIVATE KEY-----\\n"}'],
])('masks the secrets in %s, and keeps its lines', (name, template) => {
  const { text, secrets } = plant(template);
  const masked = maskConfig(text, name);
  expect(leaked(secrets, masked), masked).toEqual([]);
  expect(masked.split('\n')).toHaveLength(text.split('\n').length);
});

test.each([
  ['keybindings.json', '[{"key": "ctrl+shift+p", "command": "workbench.action.showCommands"}, {"key": "alt+f12"}]'],
  [
    'settings.json',
    '{"editor.tokenColorCustomizations": {"comments": "#229977"}, "apiKeyHelper": "~/bin/key", "maxTokens": 4096, "env": {"TOKEN": "${TOKEN}"}}',
  ],
  [
    '.gitconfig',
    '[user]\n\tsigningkey = 3AA5C34371567BD2\n[credential]\n\thelper = store\n[credential "https://github.com"]\n\tuseHttpPath = true\n',
  ],
  ['config', 'Host a\n  PasswordAuthentication no\n  IdentityFile ~/.ssh/id_ed25519\n  AddKeysToAgent yes\n'],
  ['.tmux.conf', 'bind-key C-a send-prefix\nset -g mode-keys vi\nset -g allow-passthrough on\n'],
  ['.npmrc', '//example.com/:_authToken=${NPM_TOKEN}\nalways-auth=true\n'],
  ['CLAUDE.md', 'Never print a password: ask first.\nToken: keep it short.\n'],
  ['init.lua', 'local token = lexer.next()\nvim.keymap.set("n", "<leader>p", ":Pass<CR>")\n'],
  ['.zshrc', "export GPG_TTY=$(tty)\nbindkey '^[[A' up-line\nexport PASSWORD_STORE_DIR=~/pass\nexport KEYTIMEOUT=20\n"],
])('leaves an ordinary %s whole', (name, text) => {
  expect(maskConfig(text, name)).toBe(text);
});
