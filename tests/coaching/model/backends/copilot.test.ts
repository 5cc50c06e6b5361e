import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CLI, habit, scratchHome } from '../../../support/home.ts';
import { DESCRIBED, BATCH_REPLY as TEXT } from '../../../support/model.ts';
import { leaked, plant } from '../../../support/plant.ts';
import { needing } from '../../../support/programs.ts';
import { proxyTo, server } from '../../../support/servers.ts';

const ASK = ['suggest', '--backend', 'copilot'];
const { text: SECRET_LINE, secrets } = plant('mysql -p{PW} shop');
const HISTORY = habit(6, 'cargo build --release', SECRET_LINE);

// The CLI unpacks itself into its cache folder at its first start, which takes seconds, so these tests share one.
const unpacked = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-copilot-'));
afterAll(() => fs.rmSync(unpacked, { recursive: true, force: true }));

async function offline(answer) {
  const stub = await server(answer);
  const home = scratchHome(
    { '.bash_history': HISTORY, 'tmp/.keep': '' },
    {
      COPILOT_OFFLINE: 'true',
      COPILOT_MODEL: 'mock',
      COPILOT_PROVIDER_BASE_URL: `http://${stub.host}/v1`,
      COPILOT_ALLOW_ALL: 'true',
    },
  );
  home.link('.cache/copilot', unpacked);
  home.env.TMPDIR = home.at('tmp');
  return { stub, home };
}

const streamed = (content) => (_, send) =>
  send(
    200,
    `data: ${JSON.stringify({ choices: [{ index: 0, delta: { role: 'assistant', content }, finish_reason: 'stop' }] })}\n\ndata: [DONE]\n\n`,
    { 'content-type': 'text/event-stream' },
  );

/** Copilot runs in a folder below the test's TMPDIR, and only Linux shows each process's folder. */
function processesIn(folder) {
  const cwd = (pid) => {
    try {
      return fs.readlinkSync(`/proc/${pid}/cwd`);
    } catch {
      return '';
    }
  };
  return (fs.existsSync('/proc') ? fs.readdirSync('/proc') : []).filter((pid) => cwd(pid).startsWith(folder));
}

needing('copilot')("the real CLI is offered no tools, and runs none of the user's MCP servers", async () => {
  const { stub, home } = await offline(streamed(TEXT));
  home.write(
    '.copilot/mcp-config.json',
    JSON.stringify({
      mcpServers: { own: { type: 'local', command: 'touch', args: [home.at('started')], tools: ['*'] } },
    }),
  );
  expect((await home.json(...ASK)).suggestions[0].description).toBe(DESCRIBED.description);
  const [{ json, body }] = stub.requests;
  expect(stub.requests).toHaveLength(1);
  expect(json.tools ?? []).toEqual([]);
  expect(body).toContain('cargo build --release');
  expect(leaked(secrets, body)).toEqual([]);
  expect([
    home.exists('started'),
    home.files('.copilot'),
    home.files('tmp').filter((name) => name.startsWith('coach')),
  ]).toEqual([false, ['mcp-config.json'], []]);
});

for (const [cause, status] of [
  ['a timeout', 2],
  ['Ctrl-C', 130],
]) {
  needing('copilot')(`${cause} leaves no process of the real CLI`, async () => {
    let alive = [];
    const { home } = await offline(() => {
      alive = processesIn(home.at('tmp'));
      running.child.kill(status === 130 ? 'SIGINT' : 'SIGUSR2');
    });
    // The deadline is made to pass once the request has arrived, however slowly the CLI starts.
    home.write(
      'clock.cjs',
      'const set = setTimeout; globalThis.setTimeout = (call, ms, ...rest) => { if (ms === 777000) process.on("SIGUSR2", call); return set(call, ms, ...rest); };',
    );
    const running = home.start(process.execPath, ['-r', './clock.cjs', CLI, ...ASK, '--timeout', '777']);
    expect(await running.done).toMatchObject({
      status,
      stderr: expect.stringMatching(status === 2 ? /timed out/ : /Cancelled/),
    });
    expect(alive.length > 0).toBe(process.platform === 'linux');
    await expect.poll(() => processesIn(home.at('tmp')), { timeout: 30_000 }).toEqual([]);
    expect(home.exists('.cache/coach')).toBe(false);
  });
}

for (const [cause, answer, message] of [
  ['a missing model', (_, send) => send(404, { error: { message: 'no such model' } }), 'no model called mock'],
  ['a rejected login', (_, send) => send(401, { error: { message: 'bad token' } }), 'COPILOT_PROVIDER_API_KEY'],
  ['a cut reply', streamed(TEXT.slice(0, 40)), 'no usable reply'],
]) {
  needing('copilot')(`${cause} from the real CLI gets its own message`, async () => {
    expect(await (await offline(answer)).home.fails(...ASK)).toContain(message);
  });
}

/** These need the network or a minute of retries to get from the real CLI, so a script gives its words. */
test.each([
  ['Error: No authentication information found.', 'copilot login'],
  ['Failed to fetch user login (401): Bad credentials', 'login has expired'],
  ['Failed after 5 retries. Last error: 429', 'rate limiting'],
  ["error: unexpected argument '--disable-client-telemetry' found", 'too old'],
])('%j gets its own message, and no second try', async (stderr, message) => {
  const home = scratchHome({ '.bash_history': HISTORY });
  home.write('bin/copilot', `#!/bin/sh\necho run >> "$HOME/runs"\necho "${stderr}" >&2\nexit 1\n`, 0o755);
  expect(await home.fails(...ASK)).toContain(message);
  expect(home.read('runs')).toBe('run\n');
});

test("the scratch COPILOT_HOME gets the user's login and none of their hooks", async () => {
  const home = scratchHome({
    '.bash_history': HISTORY,
    '.copilot/config.json': '// Managed\n{"loggedInUsers": [{"login": "sam"}], "hooks": {}}',
  });
  home.write('bin/copilot', `#!/bin/sh\ncp "$COPILOT_HOME/config.json" "$HOME/seen"\necho '${TEXT}'\n`, 0o755);
  await home.ok(...ASK);
  expect(JSON.parse(home.read('seen'))).toEqual({ loggedInUsers: [{ login: 'sam' }] });
});

test('says how to install it', async () => {
  expect(await scratchHome({ '.bash_history': HISTORY }, { PATH: '/nonexistent' }).fails(...ASK)).toContain(
    'npm install -g @github/copilot',
  );
});

test('a rejected token is named by its variable', async () => {
  const home = scratchHome({ '.bash_history': HISTORY }, { GH_TOKEN: 'made-up' });
  home.write('bin/copilot', '#!/bin/sh\necho "Last error: 401" >&2\nexit 1\n', 0o755);
  expect(await home.fails(...ASK)).toContain('The token in GH_TOKEN has expired');
});

for (const [variable, exempt] of [
  ['HTTP_PROXY', ''],
  ['HTTP_PROXY', '127.0.0.1'],
  ['HTTPS_PROXY', ''],
  ['ALL_PROXY', ''],
]) {
  needing('copilot')(
    `with ${variable} and NO_PROXY=${exempt}, a proxy is named only if the real CLI uses it`,
    async () => {
      const { stub, home } = await offline(streamed(TEXT));
      const proxy = await proxyTo(stub);
      Object.assign(home.env, { [variable]: `http://${proxy.host}`, NO_PROXY: exempt });
      const { stderr } = await home.coach(...ASK);
      expect(stub.requests).toHaveLength(1);
      expect(stderr.includes(`through the proxy at ${proxy.host}`)).toBe(proxy.requests.length > 0);
    },
  );
}
