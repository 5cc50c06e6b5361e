import { bash } from '../../shells/bash/bash.ts';
import { loginShell } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { isAlias, type Shortcut } from '../../shells/syntax/shortcut.ts';
import { CoachError } from '../../system/errors.ts';
import type { Reporter } from '../../system/reporter.ts';
import type { Exposure } from '../analysis/exposures.ts';
import { sourceName } from '../history/bytes.ts';
import { type History, pickEntries, sliceHistory } from '../history/history.ts';
import { type LoadedHistory, loadHistory } from '../history/load.ts';
import type { Scrubber } from '../secrets/scrubber.ts';
import { emptySetup, type ShellSetup } from '../startup/setup.ts';
import type { Definition } from '../startup/trace.ts';
import { Aliases } from './expansion.ts';
import { maskHistory } from './masking.ts';
import { askedShell, givenFiles, type SourceOptions } from './options.ts';
import { ShellSetupLoader } from './setup-loader.ts';

declare const isMasked: unique symbol;

/** A history joined with its owner's set-up, and masked. Only `loadUser` makes one, and coaching accepts nothing else. */
export interface UserContext {
  readonly [isMasked]: true;
  history: History;
  shell: Shell;
  files: string[];
  series?: LoadedHistory['series'];
  keptElsewhere?: boolean;
  record?: LoadedHistory['record'];
  /** The files as the user would name them. */
  name: string;
  demo: boolean;
  setup: ShellSetup;
  scrubber: Scrubber;
  /** Where each distinct secret was typed for the first time. */
  exposures(): Exposure[];
  /** A command of the history with its aliases written out, as its owner thinks of it. Habits are counted in this form. */
  expandForCounting: (command: string) => string;
  /** A command with every alias expanded as the shell would, for the safety rules. */
  expandForSafety: (command: string) => string;
}

const unchanged = (command: string): string => command;

export async function loadUser(
  options: SourceOptions,
  reporter: Reporter,
  setupLoader: ShellSetupLoader = new ShellSetupLoader(options, reporter),
): Promise<UserContext> {
  reporter.progress('Reading the history and asking the shell');
  const { demo = false, maxLines, since } = options;
  const newest = maxLines === undefined ? undefined : { count: maxLines, since };
  const {
    history: raw,
    shell,
    files,
    series,
    keptElsewhere,
    record,
  } = demo
    ? await loadDemo(options)
    : await loadHistory(givenFiles(options), askedShell(options), setupLoader, reporter, newest);
  const name = demo ? 'a made-up history' : (series ?? files.map(sourceName).join(', '));
  const starting = demo ? Promise.resolve(emptySetup(shell)) : setupLoader.of(shell);
  const coming = starting.then(({ definitions }) => new Aliases(definitions, shell));
  reporter.progress('Masking secrets');
  const { history: whole, scrubber, exposures, hide } = await maskHistory(raw, shell, coming);
  const [setup, aliases] = await Promise.all([starting, coming]);
  const history = narrowed(whole, name, options, reporter);
  return {
    history,
    shell,
    files,
    series,
    keptElsewhere,
    record,
    name,
    demo,
    setup,
    scrubber,
    exposures: () => exposures(history.ids.length - raw.ids.length),
    expandForCounting: aliases.size === 0 ? unchanged : (command) => hide(command, aliases.expandForCounting(command)),
    expandForSafety: aliases.size === 0 ? unchanged : (command) => hide(command, aliases.expandForSafety(command)),
  } as UserContext;
}

/** The user context with more aliases written out, such as applied ones that no start-up file loads. Their steps must be masked. */
export function withAppliedAliases(user: UserContext, shortcuts: Shortcut[]): UserContext {
  const more = new Aliases(shortcuts.filter(isAlias).map(asDefinition), user.shell);
  return {
    ...user,
    expandForCounting: (command) => user.expandForCounting(more.expandForCounting(command)),
    expandForSafety: (command) => user.expandForSafety(more.expandForCounting(command)),
  };
}

export function asDefinition({ name, steps }: Shortcut): Definition {
  return { kind: 'alias', name, code: steps[0]!, file: '', line: 0, certainty: 'always' };
}

async function loadDemo(options: SourceOptions): Promise<LoadedHistory> {
  if (options.historyFile)
    throw new CoachError('--demo and --history-file name two different histories.', 'Leave one of them out.');
  const shell = askedShell(options) ?? loginShell() ?? bash;
  return {
    history: (await import('../history/demo.ts')).demoHistory(shell, new Date(), options.demoAdopts),
    shell,
    files: [],
  };
}

function narrowed(whole: History, name: string, { since, maxLines }: SourceOptions, { warn }: Reporter): History {
  let history = whole;
  if (since !== undefined) {
    const undated = whole.times.reduce((count, time) => count + Number(time === 0), 0);
    if (undated === whole.times.length)
      throw new CoachError(
        `--since needs timestamps, and ${name} has none.`,
        'Use --max-lines N for the newest commands. `coach doctor` shows how to turn timestamps on.',
      );
    if (undated > 0)
      warn(`--since leaves out ${undated} ${undated === 1 ? 'command that has' : 'commands that have'} no timestamp.`);
    history = pickEntries(whole, (entry) => whole.times[entry]! > 0 && whole.times[entry]! >= since);
  }
  return maxLines === undefined ? history : sliceHistory(history, -maxLines);
}
