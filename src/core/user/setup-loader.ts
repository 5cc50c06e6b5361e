import { programOfShell, TERMINAL_LOGS_IN } from '../../shells/index.ts';
import { askShell } from '../../shells/run/ask.ts';
import type { Shell } from '../../shells/shell.ts';
import type { ShellDefinition, ShellState } from '../../shells/state.ts';
import { groupBy } from '../../system/collections.ts';
import { realTarget } from '../../system/paths.ts';
import type { Reporter } from '../../system/reporter.ts';
import { readSetup, type ShellSetup, terminalTrace } from '../startup/setup.ts';
import type { Definition } from '../startup/trace.ts';
import { mayAskShell, type ShellOptions } from './options.ts';
import { historiesToProtect } from './protected-histories.ts';

/** The user's shells as they really are. Each is started at most once, unless `reload` is called. */
export class ShellSetupLoader {
  private readonly texts = new Map<Shell, ShellSetup>();
  private readonly asked = new Map<Shell, Promise<ShellSetup>>();
  private readonly reporter: Reporter;
  mayAsk: boolean;

  constructor(options: Pick<ShellOptions, 'askShell'>, reporter: Reporter) {
    this.reporter = reporter;
    this.mayAsk = mayAskShell(options);
  }

  /** What the start-up files say as text. Nothing is run. */
  asText(shell: Shell): ShellSetup {
    if (!this.texts.has(shell)) this.texts.set(shell, readSetup(shell));
    return this.texts.get(shell)!;
  }

  /** Starts the shell before returning, so that the caller can work while it starts. */
  of(shell: Shell): Promise<ShellSetup> {
    if (!this.asked.has(shell)) this.asked.set(shell, this.ask(shell));
    return this.asked.get(shell)!;
  }

  /** Reads the set-up again, after a start-up file has changed. */
  reload(shell: Shell): Promise<ShellSetup> {
    this.texts.delete(shell);
    this.asked.delete(shell);
    return this.of(shell);
  }

  private async ask(shell: Shell): Promise<ShellSetup> {
    const program = this.mayAsk && shell.probe && programOfShell(shell);
    if (!program) return this.asText(shell);
    const text = this.asText(shell);
    const answer = await askShell(program, shell.probe!, {
      login: TERMINAL_LOGS_IN,
      seconds: shell.startSeconds,
      histories: historiesToProtect(text),
    });
    if (!('failure' in answer)) return { ...text, shellState: answer, definitions: placed(answer, text) };
    this.mayAsk = false;
    this.reporter.warn(
      `Your ${shell.name} ${answer.failure}, so its start-up files were read as text. Names that a framework or \`eval\` defines may be missed. --no-ask-shell skips the attempt.`,
    );
    return text;
  }
}

/**
 * Merges the definitions that the shell reported with those read as text, which supply the file and line. One found only
 * in the text is marked `never`, so that its name stays taken, unless its file is one that this kind of shell does not read.
 */
function placed({ definitions }: ShellState, text: ShellSetup): Definition[] {
  const written = groupBy(text.definitions, ({ name }) => name);
  const inPlace = new Map<Definition, Definition>();
  const unplaced: Definition[] = [];
  for (const told of definitions) {
    const twin = written.get(told.name)?.findLast((other) => isSame(told, other));
    if (!twin) unplaced.push({ ...told, file: told.file ?? '', line: told.line ?? 0, certainty: 'always' });
    else
      inPlace.set(twin, {
        ...twin,
        code: told.kind === 'function' ? twin.code : told.code,
        certainty: twin.certainty === 'always' ? 'always' : 'maybe',
      });
  }
  const names = new Set(definitions.map(({ name }) => name));
  const read = new Set(terminalTrace(text).files.map(({ file }) => file));
  const isAbsent = ({ file, name }: Definition): boolean => read.has(file) || names.has(name);
  return [
    ...text.definitions.map(
      (found): Definition => inPlace.get(found) ?? (isAbsent(found) ? { ...found, certainty: 'never' } : found),
    ),
    ...unplaced.sort((a, b) => (a.name < b.name ? -1 : 1)),
  ];
}

/** An alias in double quotes has had its variables filled in, so its text may differ. */
function isSame(told: ShellDefinition, written: Definition): boolean {
  if (told.kind !== written.kind) return false;
  if (told.kind === 'function') return !told.file || realTarget(told.file) === realTarget(written.file);
  return told.code === written.code || (written.certainty !== 'never' && /[$`~]/.test(written.code));
}
