import { Command, Option } from 'commander';
import {
  formatOption,
  historyFileOption,
  positiveInteger,
  shellOption,
  withLimits,
  withModel,
  withSource,
} from './options.ts';
import { applySettings } from './settings.ts';

/** Put in by the build. */
declare const COACH_VERSION: string;

/** Every command and flag. A command's code is imported only when it runs. */
export function buildProgram(): Command {
  const program = new Command('coach')
    .description('Turns your shell history into shortcuts that save typing, and warns about risky commands.')
    .version(COACH_VERSION)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'coach:')) })
    .showHelpAfterError('Add --help to see what this command takes.')
    .hook('preAction', (_, command) => applySettings(command));

  withModel(
    withLimits(withSource(program.command('analyze')), 20, 'patterns'),
    'ask this model for advice on the risky commands',
  )
    .description('show what you repeat, your slips and your risky commands')
    .addOption(formatOption())
    .action(async (options) => (await import('./analyze.ts')).run(options));

  withModel(withLimits(withSource(program.command('suggest')), 10, 'shortcuts'), 'who proposes the shortcuts')
    .description('propose aliases and functions, with what each would save')
    .option('--interactive', 'tick the ones to keep and apply them')
    .option('--output <file>', 'write the result to a file')
    .addOption(formatOption())
    .action(async (options) => (await import('./suggest.ts')).run(options));

  program
    .command('apply')
    .description('write the suggested shortcuts into a shell file')
    .argument('[name...]', 'only these suggestions')
    .addOption(new Option('--output <file>', "write a file of coach's own").conflicts('appendTo'))
    .option('--append-to <file>', 'keep a marked block in this file')
    .option('--dry-run', 'print the diff and write nothing')
    .option('--no-backup', 'keep no copy of the file as it was')
    .option('--interactive', 'tick the ones to apply')
    .addOption(new Option('--undo', 'take back the last write').conflicts(['output', 'appendTo', 'interactive']))
    .action(async (names, options) => (await import('./apply.ts')).run(names, options));

  withLimits(withSource(program.command('report')), 20, 'patterns')
    .description('print the analysis and the cached suggestions')
    .option('--output <file>', 'write the report to a file')
    .addOption(formatOption(['markdown', 'json']))
    .action(async (options) => (await import('./report.ts')).run(options));

  withSource(program.command('history'))
    .description('list your history')
    .option('--top <n>', 'only the newest N commands', positiveInteger)
    .addOption(formatOption())
    .action(async (options) => (await import('./history.ts')).run(options));

  program
    .command('scan')
    .description('find secrets in your history, or in files and folders')
    .argument('[path...]', 'files and folders to scan instead of the history')
    .addOption(shellOption("only this shell's history"))
    .addOption(historyFileOption())
    .option('--fix', 'mask them in the history file')
    .option('--yes', 'do not ask before fixing')
    .addOption(formatOption())
    .action(async (paths, options) => (await import('./scan.ts')).run(paths, options));

  return program;
}
