import os from 'node:os';
import { homePath, listNames } from '../../../system/paths.ts';
import { findProgram } from '../../../system/programs.ts';
import { runInGroup } from '../../../system/run-process.ts';
import { parseJson } from '../../../system/stored.ts';
import type { SnapshotSection } from './dotf.ts';
import { caskOrigins, formulaOrigins, fromSource, type Origins, pipxOrigins } from './origins.ts';

export interface Collector {
  section: string;
  command: string;
  /** Each item is a name, then a version and an origin where the tool gives them. */
  parse(output: string): string[][];
  /** A second command, where the list does not say where its packages came from. */
  origins?: { command: string; parse(output: string): Origins };
  /** The tool exits with 1 when one package is broken, and still lists the others. */
  listsDespiteErrors?: true;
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

const REGISTRY_TARBALL = /^https?:.*\/-\/.*\.tgz$/;

function npmPackages(output: string): string[][] {
  type Listing = { dependencies?: Record<string, { version?: string; resolved?: string }> };
  const listing = parseJson(output) as Listing | undefined;
  if (!listing) throw new Error('its output is not JSON');
  return Object.entries(listing.dependencies ?? {}).map(([name, { version, resolved }]) =>
    withOrigin(
      version ? [name, version] : [name],
      resolved && !REGISTRY_TARBALL.test(resolved) ? fromSource(resolved) : undefined,
    ),
  );
}

/** cargo puts any source but crates.io in brackets after the version. */
function cargoPackages(output: string): string[][] {
  return lines(/^(\S+) v([^\s:]+)(?: \((.+)\):)?/)(output).map((item) =>
    withOrigin(item.slice(0, 2), item[2] && fromSource(item[2])),
  );
}

function withOrigin(item: string[], origin: string | undefined): string[] {
  return origin ? [item[0]!, item[1] ?? '', origin] : item;
}

const BREW_INFO = 'brew info --json=v2 --installed';
const NAME_AND_VERSION = lines(/^([^\s-]\S*)(?: (\S+))?/);

export const COLLECTORS: Collector[] = [
  {
    section: 'packages.brew',
    command: 'brew list --formula --versions',
    parse: NAME_AND_VERSION,
    origins: { command: BREW_INFO, parse: formulaOrigins },
    install: 'brew install',
    many: true,
  },
  {
    section: 'packages.brew-cask',
    command: 'brew list --cask --versions',
    parse: NAME_AND_VERSION,
    origins: { command: BREW_INFO, parse: caskOrigins },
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
    parse: cargoPackages,
    install: 'cargo install',
    many: true,
  },
  {
    section: 'packages.npm',
    command: 'npm ls --global --depth=0 --json',
    parse: npmPackages,
    listsDespiteErrors: true,
    install: 'npm install --global',
    many: true,
  },
  {
    section: 'packages.pipx',
    command: 'pipx list --short',
    parse: NAME_AND_VERSION,
    origins: { command: 'pipx list --json', parse: pipxOrigins },
    listsDespiteErrors: true,
    install: 'pipx install',
  },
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

export interface CollectorResults {
  sections: SnapshotSection[];
  failures: [section: string, reason: string][];
}

/** Asks every installed tool at once. One that fails or outlasts `seconds` is noted, and the rest go on. */
export async function runCollectors(seconds: number, cancel: AbortSignal): Promise<CollectorResults> {
  const results = await Promise.all(COLLECTORS.map((collector) => collect(collector, seconds, cancel)));
  const collected: CollectorResults = { sections: [], failures: [] };
  for (const [index, { section, command }] of COLLECTORS.entries()) {
    const result = results[index];
    if (typeof result === 'string') collected.failures.push([section, `\`${command}\` ${result}`]);
    else if (result) collected.sections.push({ name: section, pairs: [], items: result });
  }
  const appFolders = process.platform === 'darwin' ? ['/Applications', homePath('Applications')] : [];
  const apps = appFolders.flatMap(listNames).filter((name) => name.endsWith('.app'));
  if (apps.length > 0)
    collected.sections.push({ name: 'apps.macos', pairs: [], items: apps.map((name) => [name.slice(0, -4)]) });
  return collected;
}

/** The items, the reason that there are none, or undefined where the tool is not installed. */
async function collect(
  { command, parse, origins, listsDespiteErrors }: Collector,
  seconds: number,
  cancel: AbortSignal,
): Promise<string[][] | string | undefined> {
  const program = findProgram(command.split(' ')[0]!);
  if (!program) return undefined;
  const deadline = AbortSignal.timeout(Math.ceil(seconds * 1000));
  const run = (line: string): ReturnType<typeof runInGroup> =>
    runInGroup(program, line.split(' ').slice(1), {
      signal: AbortSignal.any([cancel, deadline]),
      cwd: os.tmpdir(),
      env: { ...process.env, ...OFFLINE },
    });
  try {
    const { exitCode, stdout } = await run(command);
    const items = exitCode === 0 || (exitCode === 1 && listsDespiteErrors && stdout) ? parse(stdout) : [];
    if (exitCode !== 0 && items.length === 0)
      return deadline.aborted ? `took more than ${seconds} s` : `failed with exit code ${exitCode}`;
    if (!origins || items.length === 0) return items;
    const known = origins.parse((await run(origins.command)).stdout);
    return items.map((item) => withOrigin(item, known.get(item[0]!)));
  } catch (error) {
    return `failed: ${(error as Error).message}`;
  }
}
