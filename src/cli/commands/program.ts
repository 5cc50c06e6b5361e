import { Argument, Command, CommanderError, Option } from 'commander';
import { SHELL_NAMES } from '../../shells/index.ts';
import { ownPath } from '../../system/own-files.ts';
import { statOf } from '../../system/paths.ts';
import { defineAlias } from './alias/define.ts';
import { beginStage, debugLines, isDebugging, takeDebugFlag } from './debug.ts';
import { defineDotfiles } from './dotfiles/define.ts';
import {
  formatOption,
  historyFileOption,
  positiveInteger,
  seconds,
  shellOption,
  withHistoryChoice,
  withLimits,
  withModel,
  withSource,
} from './options.ts';
import type { ReportOptions } from './report.ts';
import { applySettings } from './settings.ts';

/** The build defines this. */
declare const COACH_VERSION: string;

export async function main(): Promise<void> {
  let failure: unknown;
  try {
    await dispatch(takeDebugFlag(process.argv.slice(2)));
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else {
      failure = error;
      process.exitCode = (await import('./failure.ts')).reportFailure(error);
    }
  }
  if (isDebugging()) (await import('./failure.ts')).reportDebug(debugLines(COACH_VERSION), failure);
}

async function dispatch(given: string[]): Promise<void> {
  if (given[0] === '--demo') return dispatch(['suggest', ...given]);
  const program = buildProgram(given[0]);
  // The guided round takes the flags that say whose history to read, and no command.
  const isRound = given.length === 0 || /^--(?:shell|history-file|since|max-lines|no-ask-shell)\b/.test(given[0]!);
  const hasTerminal = isRound && process.stdin.isTTY && process.stdout.isTTY && process.stderr.isTTY;
  if (isRound && !hasTerminal) program.outputHelp();
  else await (isRound ? roundCommand() : program).parseAsync(given, { from: 'user' });
}

function roundCommand(): Command {
  const round = withHistoryChoice(commandNamed('coach')).action(async (options) =>
    (await import('./round.ts')).run(options),
  );
  offerNoAskShell(round);
  return round;
}

function commandNamed(name: string): Command {
  return (
    new Command(name)
      .exitOverride()
      .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'coach:')) })
      .showHelpAfterError('Add --help to see the arguments and options of this command.')
      // A faulty setting must not switch the guard off.
      .hook('preAction', async (_, command) => {
        beginStage(`Running ${command.name()}`);
        const { hook, dryRun, demo } = command.opts();
        if (hook) return;
        await applySettings(command);
        if (!dryRun && !demo && statOf(ownPath('pending'))) await (await import('./recover.ts')).recover();
      })
      .hook('postAction', (_, command) => afterWriting(command))
  );
}

/** The hooks read the shortcuts and dismissals from a data file, which must be rewritten after each change. */
async function afterWriting(command: Command): Promise<void> {
  const mayHaveWritten =
    ['coach', 'apply', 'dismiss'].includes(command.name()) ||
    command.parent?.name() === 'alias' ||
    command.opts().interactive;
  if (mayHaveWritten && !command.opts().dryRun)
    await (await import('../../coaching/hooks/hint-data.ts')).refreshHintData();
}

/** The commands and their flags. A command's code is imported only when it runs. */
function buildProgram(named: string | undefined): Command {
  const program = commandNamed('coach')
    .usage('[command] [--help] [--version] [--debug]')
    .description(
      'Suggests shortcuts, lessons and safer commands from your shell history.\nRun coach with no command for a guided round through its top suggestions.',
    )
    .version(COACH_VERSION);

  program.commandsGroup('Coaching:');
  defineAnalyzeAndSuggest(program);
  // Defining a command takes time, so the groups after the one that holds the named command are left out.
  const isDefined = (): boolean => program.commands.some((command) => command.name() === named);
  if (!isDefined()) defineOtherCoaching(program);
  if (!isDefined()) {
    program.commandsGroup('Maintenance:');
    defineUpkeep(program);
  }

  offerNoAskShell(program);
  // Set last, so that the commands do not inherit it. The usage line names the two flags.
  return program
    .helpCommand(true)
    .configureHelp({ subcommandTerm: (command) => command.name(), visibleOptions: () => [] });
}

function defineAnalyzeAndSuggest(program: Command): void {
  withModel(
    withLimits(withSource(program.command('analyze')), 20, 'patterns'),
    'ask this model for advice on the risky commands',
  )
    .description('show your repeated commands, typos and risky commands')
    .option('--details', 'show everything, with a safer alternative to each risk')
    .addOption(formatOption())
    .action(async (_, command) => (await import('./analyze.ts')).run(withTopSource(command)));

  withModel(
    withLimits(withSource(program.command('suggest')), 10, 'shortcuts'),
    'what makes the suggestions; local is offline',
  )
    .description('suggest shortcuts and lessons, with the keystrokes they save')
    .option('--details', "show everything, with each shortcut's code and each lesson's fix")
    .option('--interactive', 'choose shortcuts from a list and apply them')
    .option('--output <file>', 'write the result to a file')
    .addOption(formatOption())
    .action(async (_, command) => (await import('./suggest.ts')).run(withTopSource(command)));
}

function defineOtherCoaching(program: Command): void {
  program
    .command('apply')
    .description("add the suggested shortcuts, or apply a lesson's setting")
    .argument('[name...]', 'apply only these: NAME, NAME=NEWNAME or a lesson id')
    .addOption(
      new Option('--output <file>', 'write the shortcuts to a separate file that coach manages').conflicts('appendTo'),
    )
    .option('--append-to <file>', 'put the shortcuts in a marked block in this file')
    .option('--load', 'load the file from your start-up file, if needed')
    .option('--dry-run', 'print the diff and write nothing')
    .option('--no-backup', 'do not back up the files that are changed')
    .option('--interactive', 'choose the shortcuts from a list')
    .addOption(
      new Option('--undo', 'undo the last change that coach made to your files').conflicts([
        'output',
        'appendTo',
        'interactive',
        'load',
      ]),
    )
    .action(async (names, options) => (await import('./apply.ts')).run(names, options));

  program
    .command('dismiss')
    .description('stop showing a shortcut, lesson or safety warning')
    .argument('[name...]', 'shortcuts, lessons or safety rules (omit to list what is dismissed)')
    .option('--undo', 'show them again (default: the last one dismissed)')
    .action(async (names, options) => (await import('./dismiss.ts')).run(names, options));

  withLimits(withSource(program.command('report')), 20, 'patterns')
    .description('show what is new in the last seven days')
    .option('--details', 'show the full tables and a lesson')
    .option('--if-due', 'do nothing unless a week has passed since the last such report')
    .option('--output <file>', 'write the report to a file')
    .addOption(formatOption(['auto', 'markdown', 'json']))
    .action(async (_, command) => {
      const asksForTables = command.getOptionValueSource('top') === 'cli';
      await (await import('./report.ts')).run({ ...withTopSource<ReportOptions>(command), asksForTables });
    });

  program
    .command('init')
    .description('set up shell hooks for hints, a guard and a secret filter')
    .addArgument(new Argument('[shell]', 'the shell to set up (default: your login shell)').choices(SHELL_NAMES))
    .addOption(shellOption().hideHelp())
    .addOption(new Option('--install', 'save the hooks and load them from your start-up file').conflicts('uninstall'))
    .option('--uninstall', 'remove the installed hooks')
    .option('--no-hints', 'do not show a hint when a shortcut would have been shorter')
    .option('--no-guard', 'do not ask before running a risky command')
    .option('--no-hide-secrets', 'do not keep commands with secrets out of the history file')
    .option('--no-record', 'do not record how commands end')
    .option('--no-corrections', 'say nothing after a command fails')
    .option('--dry-run', 'print the diff and write nothing')
    .option('--no-backup', 'do not back up the files that are changed')
    .action(async (shell, options) => (await import('./init.ts')).run(shell, options));

  program
    .command('check')
    .description('check one command line for mistakes, risks and secrets')
    .showHelpAfterError("Put the line in quotes: coach check 'rm -rf build'")
    .argument('[line...]', 'the line, in quotes (default: standard input)')
    .addOption(shellOption('the shell that the line is for'))
    .addOption(new Option('--hook', 'answer a hook').hideHelp())
    .addOption(formatOption(['table', 'json']))
    .action(async (words, options) => (await import('./check.ts')).run(words, options));
}

function defineUpkeep(program: Command): void {
  withSource(program.command('history'))
    .description('list or search your history')
    .showHelpAfterError('To search for a word that starts with a dash, put -- before it.')
    .argument('[query...]', 'words from the command, in any order')
    .option('--top <n>', 'how many to show (default: all, or 20 with a query)', positiveInteger)
    .option('--here', 'only the commands that ran in this folder')
    .option('--failed', 'only the commands that failed')
    .addOption(formatOption())
    .action(async (query, options) => (await import('./history.ts')).run(query, options));

  program
    .command('scan')
    .description('find secrets in your history, or in files and folders')
    .argument('[path...]', 'files and folders to scan instead of the history')
    .addOption(shellOption("scan only this shell's history"))
    .addOption(historyFileOption())
    .option('--fix', 'mask the secrets in the history file')
    .option('--yes', 'do not ask before fixing')
    .addOption(formatOption())
    .action(async (paths, options) => (await import('./scan.ts')).run(paths, options));

  defineAlias(program.command('alias'));

  program
    .command('doctor')
    .description("check your shell's start-up files")
    .addOption(shellOption('the shell to check'))
    .option('--trace', 'run your shell once and time each file')
    .option('--login', 'trace a login shell (the default on macOS)', process.platform === 'darwin')
    .option('--timeout <seconds>', 'how long the traced shell may take', seconds, 15)
    .addOption(formatOption())
    .action(async (options) => (await import('./doctor.ts')).run(options));

  defineDotfiles(program.command('dotfiles'));

  program
    .command('uninstall')
    .description('remove everything that coach added to your files, and its own data')
    .option('--dry-run', 'show the plan and change nothing')
    .option('--yes', 'do not ask first')
    .option('--keep-shortcuts', 'keep the shortcuts and the line that loads them')
    .action(async (options) => (await import('./uninstall.ts')).run(options));

  program
    .command('completion')
    .description('print the tab completion script for a shell')
    .addArgument(new Argument('<shell>', 'the shell to print the script for').choices(SHELL_NAMES))
    .action(async (shell) => (await import('./completion.ts')).run(program, shell));
}

/** Adds `hasTop` to the options, because a list is not cut to fit the screen if the user set --top. */
function withTopSource<Options>(command: Command): Options {
  return { ...command.opts(), hasTop: command.getOptionValueSource('top') !== 'default' } as Options;
}

/** Adds --no-ask-shell to every command that may start the user's shell. */
function offerNoAskShell(command: Command): void {
  for (const child of command.commands) offerNoAskShell(child);
  if (['apply', 'dismiss'].includes(command.name()) || command.options.some(({ long }) => long === '--shell'))
    command.option('--no-ask-shell', 'read your start-up files as text, and never start your shell');
}
