import os from 'node:os';
import { homePath, namesIn } from '../../files/paths.ts';
import { findProgram } from '../../files/programs.ts';
import { parseJson } from '../../files/stored.ts';
import { runInGroup } from '../../processes/run.ts';
import type { Section } from './dotf.ts';

export interface Collector {
  section: string;
  command: string;
  /** Each item is a name, and a version where the tool gives one. */
  parse(output: string): string[][];
  /** What goes before an item's name to install it. With `many`, one command takes them all. */
  install: string;
  many?: true;
}

/** The groups of each line that matches. */
function lines(pattern: RegExp): Collector['parse'] {
  return (output) =>
    output
      .split(/\r?\n/)
      .flatMap((line) => [pattern.exec(line)?.slice(1).filter(Boolean) ?? []].filter((item) => item.length > 0));
}

function npmPackages(output: string): string[][] {
  const listing = parseJson(output) as { dependencies?: Record<string, { version?: string }> } | undefined;
  if (!listing) throw new Error('its output is not JSON');
  return Object.entries(listing.dependencies ?? {}).map(([name, { version }]) => (version ? [name, version] : [name]));
}

const NAME_AND_VERSION = lines(/^([^\s-]\S*)(?: (\S+))?/);

export const COLLECTORS: Collector[] = [
  {
    section: 'packages.brew',
    command: 'brew list --formula --versions',
    parse: NAME_AND_VERSION,
    install: 'brew install',
    many: true,
  },
  {
    section: 'packages.brew-cask',
    command: 'brew list --cask --versions',
    parse: NAME_AND_VERSION,
    install: 'brew install --cask',
    many: true,
  },
  {
    section: 'packages.apt',
    command: 'apt-mark showmanual',
    parse: NAME_AND_VERSION,
    install: 'sudo apt install',
    many: true,
  },
  {
    section: 'packages.cargo',
    command: 'cargo install --list',
    parse: lines(/^(\S+) v([^\s:]+)/),
    install: 'cargo install',
    many: true,
  },
  {
    section: 'packages.npm',
    command: 'npm ls --global --depth=0 --json',
    parse: npmPackages,
    install: 'npm install --global',
    many: true,
  },
  { section: 'packages.pipx', command: 'pipx list --short', parse: NAME_AND_VERSION, install: 'pipx install' },
  { section: 'packages.uv', command: 'uv tool list', parse: lines(/^(\w\S*) v(\S+)/), install: 'uv tool install' },
  {
    section: 'packages.vscode',
    command: 'code --list-extensions --show-versions',
    parse: lines(/^([\w-]+\.[\w.-]+)(?:@(\S+))?$/),
    install: 'code --install-extension',
  },
  {
    section: 'ollama.models',
    command: 'ollama list',
    parse: lines(/^(?!NAME\b)(\S+)\s+(\S+)/),
    install: 'ollama pull',
  },
];

/** Listing must not make a tool update itself or download anything. */
const OFFLINE = {
  HOMEBREW_NO_AUTO_UPDATE: '1',
  HOMEBREW_NO_ANALYTICS: '1',
  npm_config_update_notifier: 'false',
  RUSTUP_AUTO_INSTALL: '0',
  NO_COLOR: '1',
};

export interface Collected {
  sections: Section[];
  failures: [section: string, reason: string][];
}

/** Asks every installed tool at once. One that fails or outlasts `seconds` is noted, and the rest go on. */
export async function runCollectors(seconds: number, cancel: AbortSignal): Promise<Collected> {
  const results = await Promise.all(COLLECTORS.map((collector) => collect(collector, seconds, cancel)));
  const apps =
    process.platform === 'darwin'
      ? ['/Applications', homePath('Applications')].flatMap(namesIn).filter((name) => name.endsWith('.app'))
      : [];
  return {
    sections: [
      ...results.flatMap((items, index) =>
        Array.isArray(items) ? [{ name: COLLECTORS[index]!.section, pairs: [], items }] : [],
      ),
      ...(apps.length > 0 ? [{ name: 'apps.macos', pairs: [], items: apps.map((name) => [name.slice(0, -4)]) }] : []),
    ],
    failures: results.flatMap((reason, index): Collected['failures'] =>
      typeof reason === 'string' ? [[COLLECTORS[index]!.section, `\`${COLLECTORS[index]!.command}\` ${reason}`]] : [],
    ),
  };
}

/** The items, the reason that there are none, or undefined where the tool is not installed. */
async function collect(
  { command, parse }: Collector,
  seconds: number,
  cancel: AbortSignal,
): Promise<string[][] | string | undefined> {
  const [name = '', ...args] = command.split(' ');
  const program = findProgram(name);
  if (!program) return undefined;
  const deadline = AbortSignal.timeout(Math.ceil(seconds * 1000));
  try {
    const { exitCode, stdout } = await runInGroup(program, args, {
      signal: AbortSignal.any([cancel, deadline]),
      cwd: os.tmpdir(),
      env: { ...process.env, ...OFFLINE },
    });
    if (exitCode === 0) return parse(stdout);
    return deadline.aborted ? `took more than ${seconds} s` : `failed with exit code ${exitCode}`;
  } catch (error) {
    return `failed: ${(error as Error).message}`;
  }
}
