import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { CoachError } from '../../../system/errors.ts';
import { homePath } from '../../../system/paths.ts';
import { findProgram } from '../../../system/programs.ts';
import { runInGroup } from '../../../system/run-process.ts';
import { tryReadText } from '../../../system/text.ts';
import { type Backend, cutShort, failed, hostOf, MAX_REPLY_BYTES, type Request, rateLimited } from './backend.ts';
import { throughProxy } from './proxy.ts';

const OWN_CHOICE = 'default';
const SERVICE = 'https://api.githubcopilot.com';
/** The first of these that is set takes the place of the stored login. */
const TOKEN_VARIABLES = ['COPILOT_GITHUB_TOKEN', 'GH_TOKEN', 'GITHUB_TOKEN'];

// History text must never steer an agent that has a shell. An empty --available-tools leaves every tool on, and
// a name that matches none leaves none. Only `-s --stream=on` returns the reply verbatim.
const FLAGS = `-s --stream=on --available-tools=coach_no_tools --deny-tool=shell --deny-tool=write --deny-tool=url
  --disable-builtin-mcps --no-custom-instructions --no-ask-user --no-auto-update --no-remote --no-remote-export
  --disallow-temp-dir --disable-client-telemetry --no-color --log-level=none`.split(/\s+/);

/** These would approve tools, add instructions, or export the prompt as telemetry. */
const UNWANTED_VARIABLE =
  /^(?:COPILOT_(?:ALLOW_ALL|CUSTOM_INSTRUCTIONS_DIRS|SKILLS_DIRS|OTEL_\w+)|OTEL_\w+|PWD|OLDPWD)$/;
const LOGIN_FIELD = /^(?:(?:last_?)?logged_?in_?users?|(?:copilot|auth)_?tokens?|store_?token_?plaintext)$/i;

/** `Error: 401 Bad credentials` */
const LOGIN_REJECTED = /\b401\b|authentication failed|authorization error|bad credentials|token expired/i;

/** The user's own COPILOT_HOME would start their MCP servers and hooks and keep the prompt, so only the login is copied. */
function copyLogin(scratchHome: string): void {
  const config: unknown = parse(
    tryReadText(path.join(process.env.COPILOT_HOME || homePath('.copilot'), 'config.json')) ?? '',
  );
  const login = Object.entries(config ?? {}).filter(([field]) => LOGIN_FIELD.test(field));
  if (login.length > 0)
    fs.writeFileSync(path.join(scratchHome, 'config.json'), JSON.stringify(Object.fromEntries(login)), { mode: 0o600 });
}

function failure(stderr: string, model: string): CoachError {
  if (/unexpected argument|unknown option/i.test(stderr))
    return new CoachError(
      'This Copilot CLI is too old to be run with its tools off.',
      'Update it: npm install -g @github/copilot',
    );
  if (/no authentication|not (?:logged|signed) in/i.test(stderr))
    return new CoachError('Copilot CLI is not logged in.', 'Run `copilot login`, or set COPILOT_GITHUB_TOKEN.');
  if (/\b403\b|access denied/i.test(stderr))
    return failed('Copilot', stderr, 'Check that your plan and its policies allow Copilot CLI and this model.');
  if (LOGIN_REJECTED.test(stderr)) return rejectedLogin();
  if (/\b429\b|rate limit/i.test(stderr)) return rateLimited('Copilot');
  if (/model .*not (?:found|available)/i.test(stderr))
    return new CoachError(
      `Copilot has no model called ${model}.`,
      'Leave out --model, or pick one from /model inside `copilot`.',
    );
  return failed('Copilot', stderr || 'it gave no reason.');
}

function rejectedLogin(): CoachError {
  const provider = process.env.COPILOT_PROVIDER_BASE_URL;
  if (provider)
    return new CoachError(
      `The provider at ${hostOf(provider)} did not accept Copilot CLI's key.`,
      'Check COPILOT_PROVIDER_API_KEY, or unset COPILOT_PROVIDER_BASE_URL to use your `copilot login`.',
    );
  const variable = TOKEN_VARIABLES.find((name) => process.env[name]);
  if (variable)
    return new CoachError(
      `The token in ${variable} has expired or is not valid for Copilot.`,
      'Replace it, or unset it and run `copilot login`.',
    );
  return new CoachError('Your Copilot login has expired or was revoked.', 'Run `copilot login` again.');
}

export const copilot: Backend = async (name = process.env.COPILOT_MODEL || OWN_CHOICE) => ({
  name,
  destination,
  ask: (request) => ask(name, request),
});

async function destination(): Promise<string> {
  program();
  const provider = process.env.COPILOT_PROVIDER_BASE_URL;
  const end = provider ? `${hostOf(provider)} by way of Copilot CLI` : 'GitHub Copilot';
  // Copilot CLI sends plain http through HTTPS_PROXY too.
  return `${end}${throughProxy(provider || SERVICE, true)}`;
}

async function ask(model: string, { messages, signal, received }: Request): Promise<string> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-'));
  // It adds its folder's path and git remote to the request, so it starts in an empty one.
  const [cwd, home] = ['work', 'home'].map((name) => path.join(scratch, name)) as [string, string];
  try {
    for (const folder of [cwd, home]) fs.mkdirSync(folder);
    copyLogin(home);
    const env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED_VARIABLE.test(name))),
      COPILOT_HOME: home,
      GIT_CEILING_DIRECTORIES: scratch,
    };
    const args = model === OWN_CHOICE ? FLAGS : [...FLAGS, `--model=${model}`];
    const result = await runInGroup(program(), args, {
      cwd,
      env,
      input: messages.map(({ content }) => content).join('\n\n'),
      signal,
      maxBuffer: MAX_REPLY_BYTES,
      onOutput: (piece) => received(piece.length),
    });
    if (result.overflowed) throw cutShort('Copilot');
    if (result.exitCode !== 0) throw failure(result.stderr, model);
    return result.stdout;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function program(): string {
  const found = findProgram('copilot');
  if (!found)
    throw new CoachError(
      'Copilot CLI is not installed.',
      'Install it with `npm install -g @github/copilot`, then run `copilot login`.',
    );
  return found;
}
