import { aliasExpander } from '../analysis/expansion.ts';
import { type Exposure, firstExposures } from '../analysis/exposures.ts';
import { sum } from '../analysis/groups.ts';
import { CoachError } from '../files/errors.ts';
import { resolvePath, statOf } from '../files/paths.ts';
import { STDIN, sourceName } from '../history/bytes.ts';
import { type History, pickEntries, sliceHistory, withCommands } from '../history/history.ts';
import { type Loaded, loadHistory } from '../history/load.ts';
import { Scrubber } from '../secrets/scrubber.ts';
import { masked } from '../secrets/secret.ts';
import { loginShell, type Shell } from '../shell/shells.ts';
import { isAlias, type Shortcut } from '../shell/shortcut.ts';
import { aliasTable, emptySetup, readSetup, type Setup } from '../startup/setup.ts';
import type { SourceOptions } from './options.ts';
import { note, progress, startProgress, warn } from './output.ts';

/** A history with its secrets masked, which is the only form that analysis and views ever see. */
export interface Source {
  history: History;
  shell: Shell;
  files: string[];
  /** The files as a person would name them. */
  name: string;
  demo: boolean;
  setup: Setup;
  scrubber: Scrubber;
  /** Where each distinct secret was typed for the first time. */
  exposures(): Exposure[];
  /** Writes out the user's aliases. */
  expand: (command: string) => string;
}

const SLOW_BYTES = 2 << 20;

export function askedShell({ shell }: Pick<SourceOptions, 'shell'>): Shell | undefined {
  return shell === 'auto' ? undefined : shell;
}

export function givenFiles({ historyFile = [] }: Pick<SourceOptions, 'historyFile'>): string[] {
  return [...new Set(historyFile.map((file) => (file === STDIN ? file : resolvePath(file))))];
}

export async function loadSource(options: SourceOptions & { demoAdopts?: boolean }): Promise<Source> {
  const { demo = false } = options;
  const {
    history: raw,
    shell,
    files,
  } = demo
    ? await loadDemo(options)
    : await loadHistory(givenFiles(options), askedShell(options), { warn, note, reading });
  const name = demo ? 'a made-up history' : files.map(sourceName).join(', ');
  const setup = demo ? emptySetup(shell) : readSetup(shell);
  progress('Masking secrets');
  const scrubber = new Scrubber(shell);
  const aliases = aliasTable(setup.definitions);
  // Behind `alias my=mysql`, `my -pX` holds a password too.
  const expandRaw = aliasExpander(aliases);
  for (const command of aliases.size > 0 ? raw.commands : []) {
    const expanded = expandRaw(command);
    if (expanded !== command) scrubber.learn(expanded);
  }
  const found = scrubber.findInAll(raw.commands);
  const reworded = new Map([...found].map(([id, secrets]) => [id, masked(raw.commands[id]!, secrets)]));
  const expand = aliasExpander(new Map([...aliases].map(([alias, text]) => [alias, scrubber.mask(text)])));
  const history = narrowed(withCommands(raw, reworded), name, options);
  const exposures = (): Exposure[] => firstExposures(raw, found, reworded, history.ids.length - raw.ids.length);
  return { history, shell, files, name, demo, setup, scrubber, exposures, expand };
}

/** The source with more aliases written out, such as applied ones that no start-up file loads. */
export function withAliases(source: Source, shortcuts: Shortcut[]): Source {
  const expand = aliasExpander(new Map(shortcuts.filter(isAlias).map(({ name, steps }) => [name, steps[0]!])));
  return { ...source, expand: (command) => source.expand(expand(command)) };
}

async function reading(files: string[]): Promise<void> {
  const sizes = files.map((file) => (statOf(file)?.isFile() ? statOf(file)!.size : SLOW_BYTES));
  if (sum(sizes, Number) >= SLOW_BYTES) await startProgress(`Reading ${files.map(sourceName).join(', ')}`);
}

async function loadDemo(options: SourceOptions & { demoAdopts?: boolean }): Promise<Loaded> {
  if (options.historyFile)
    throw new CoachError('--demo and --history-file name two different histories.', 'Leave one of them out.');
  const shell = askedShell(options) ?? loginShell() ?? 'bash';
  return {
    history: (await import('../history/demo.ts')).demoHistory(shell, new Date(), options.demoAdopts),
    shell,
    files: [],
  };
}

function narrowed(whole: History, name: string, { since, maxLines }: SourceOptions): History {
  let history = whole;
  if (since !== undefined) {
    const undated = whole.times.reduce((count, time) => count + Number(time === 0), 0);
    if (undated === whole.times.length)
      throw new CoachError(
        `--since needs timestamps, and ${name} has none.`,
        'Use --max-lines N for the newest commands. `coach doctor` shows how to turn timestamps on.',
      );
    if (undated > 0) warn(`--since leaves out ${undated} commands that have no timestamp.`);
    history = pickEntries(whole, (entry) => whole.times[entry]! > 0 && whole.times[entry]! >= since);
  }
  return maxLines === undefined ? history : sliceHistory(history, -maxLines);
}

/** The flags that would read the same history again, for the next command that a view offers. */
export function sourceFlags(options: SourceOptions, quote: (path: string) => string): string {
  const files = givenFiles(options).map((file) => ` --history-file ${file === STDIN ? file : quote(sourceName(file))}`);
  return `${options.demo ? ' --demo' : ''}${options.shell === 'auto' ? '' : ` --shell ${options.shell}`}${files.join('')}`;
}
