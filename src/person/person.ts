import { type Exposure, firstExposures } from '../analysis/exposures.ts';
import { CoachError } from '../files/errors.ts';
import type { Listener } from '../files/listener.ts';
import { sourceName } from '../history/bytes.ts';
import { type History, pickEntries, sliceHistory, withCommands } from '../history/history.ts';
import { type Loaded, loadHistory } from '../history/load.ts';
import { Scrubber } from '../secrets/scrubber.ts';
import { masked } from '../secrets/secret.ts';
import { bash } from '../shells/bash/bash.ts';
import { loginShell } from '../shells/index.ts';
import type { Shell } from '../shells/shell.ts';
import { aliasTable, emptySetup, readSetup, type Setup } from '../startup/setup.ts';
import { isAlias, type Shortcut } from '../syntax/shortcut.ts';
import { aliasExpander } from './expansion.ts';
import { askedShell, givenFiles, type SourceOptions } from './options.ts';

declare const isMasked: unique symbol;

/** A history joined with its owner's set-up, and masked. Only `loadPerson` makes one, and coaching accepts nothing else. */
export interface Person {
  readonly [isMasked]: true;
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

export async function loadPerson(options: SourceOptions, listener: Listener): Promise<Person> {
  const { demo = false } = options;
  const {
    history: raw,
    shell,
    files,
  } = demo ? await loadDemo(options) : await loadHistory(givenFiles(options), askedShell(options), listener);
  const name = demo ? 'a made-up history' : files.map(sourceName).join(', ');
  const setup = demo ? emptySetup(shell) : readSetup(shell);
  listener.progress('Masking secrets');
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
  const history = narrowed(withCommands(raw, reworded), name, options, listener);
  const exposures = (): Exposure[] => firstExposures(raw, found, reworded, history.ids.length - raw.ids.length);
  return { history, shell, files, name, demo, setup, scrubber, exposures, expand } as Person;
}

/** The source with more aliases written out, such as applied ones that no start-up file loads. */
export function withAliases(source: Person, shortcuts: Shortcut[]): Person {
  const expand = aliasExpander(new Map(shortcuts.filter(isAlias).map(({ name, steps }) => [name, steps[0]!])));
  return { ...source, expand: (command) => source.expand(expand(command)) };
}

async function loadDemo(options: SourceOptions): Promise<Loaded> {
  if (options.historyFile)
    throw new CoachError('--demo and --history-file name two different histories.', 'Leave one of them out.');
  const shell = askedShell(options) ?? loginShell() ?? bash;
  return {
    history: (await import('../history/demo.ts')).demoHistory(shell, new Date(), options.demoAdopts),
    shell,
    files: [],
  };
}

function narrowed(whole: History, name: string, { since, maxLines }: SourceOptions, { warn }: Listener): History {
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
