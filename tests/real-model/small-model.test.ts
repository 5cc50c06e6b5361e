// The built CLI against real servers, with SmolLM2-135M-Instruct. The model is too small for any task, which is the point.

import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { habit, scratchHome } from '../support/home.ts';

const TOOLS = path.resolve('.ci/tools/ollama');
const MODEL = 'smollm2:135m';
const ATTEMPTS = `ffmpeg -i talk.mov -vf scale 640 small.mp4
man ffmpeg
ffmpeg -i talk.mov -vf scale=640:-1 small.mp4
ffmpeg --help
ffmpeg -i talk.mov -vf "scale=640:-1" small.mp4
`;
const HISTORY = `${habit(12, 'git commit --amend --no-edit', 'kubectl get pods -n staging')}${ATTEMPTS}pwd\n`;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-model-'));
const servers = [];
const env = {};

async function freePort() {
  const probe = net.createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

async function serve(program, args, variables, port) {
  const server = spawn(program, args, { env: variables, stdio: 'ignore' });
  servers.push(server);
  while (!(await fetch(`http://127.0.0.1:${port}/`).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`${program} stopped with status ${server.exitCode}`);
    await pause(200);
  }
}

beforeAll(async () => {
  if (!fs.existsSync(TOOLS)) throw new Error('Run .ci/ollama first.');
  const [ollama, ollamaPort] = [`${TOOLS}/ollama/bin/ollama`, await freePort()];
  env.OLLAMA_HOST = `127.0.0.1:${ollamaPort}`;
  const variables = { HOME: folder, PATH: '/usr/bin:/bin', OLLAMA_HOST: env.OLLAMA_HOST, OLLAMA_NO_CLOUD: '1' };
  await serve(ollama, ['serve'], variables, ollamaPort);
  fs.cpSync(`${TOOLS}/weights`, `${folder}/weights`, { recursive: true });
  fs.writeFileSync(`${folder}/Modelfile`, `FROM ${folder}/weights\n`);
  const run = (...args) => execFileSync(ollama, args, { env: variables, encoding: 'utf8', stdio: 'pipe' });
  run('create', MODEL, '-q', 'q8_0', '-f', `${folder}/Modelfile`);

  const [, file] = /^FROM (\/.*)$/m.exec(run('show', MODEL, '--modelfile'));
  const port = await freePort();
  env.OPENAI_BASE_URL = `http://127.0.0.1:${port}/v1`;
  const options = ['-m', file, '-c', '2048', '--host', '127.0.0.1', '--port', `${port}`];
  await serve(`${TOOLS}/llama/bin/llama-server`, options, { HOME: folder }, port);
});

afterAll(() => {
  for (const server of servers) server.kill();
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

describe.each(['ollama', 'openai'])('--backend %s', (backend) => {
  const ask = ['suggest', '--backend', backend, '--timeout', '500'];

  test('a model that fails its tests leaves the offline result, and is not tested again', async () => {
    const home = scratchHome({ '.bash_history': HISTORY }, env);
    const offline = await home.json('suggest');
    const result = await home.json(...ask);
    expect(result.modelTests.map(({ task, passed }) => [task, passed])).toEqual([
      ['explain', false],
      ['describe', false],
      ['review', false],
    ]);
    expect([result.suggestions, result.lessons]).toEqual([offline.suggestions, offline.lessons]);
    const { status, stderr } = await home.coach(...ask);
    expect(status).toBe(0);
    expect(stderr).toMatch(/failed the test of .* Try a larger model/);
    expect(stderr).not.toContain('Sending');
  });

  test('untested, it answers in the form that was asked for', async () => {
    const home = scratchHome({ '.bash_history': HISTORY }, env);
    const { suggestions, rejected, modelTests } = await home.json(...ask, '--no-test-model');
    const answered = [...suggestions.filter(({ description }) => description), ...rejected].map(({ name }) => name);
    expect(answered).toEqual(expect.arrayContaining(suggestions.map(({ name }) => name)));
    expect(modelTests).toBeUndefined();
  });
});

test('a model that Ollama lacks is named, with the command that gets it', async () => {
  const home = scratchHome({ '.bash_history': HISTORY }, env);
  expect(await home.fails('suggest', '--backend', 'ollama', '--model', 'absent')).toContain('ollama pull absent');
});
