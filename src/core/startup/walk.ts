/**
 * Works out what a shell's start-up does by reading its files. Running them would have side effects, and would not tell
 * which line defined what, or what a login shell or another machine would get.
 *
 * `Walker` is a small interpreter. It starts at the shell's entry files, visits each statement in order, tracks variables
 * and the current folder, and follows `source` lines and calls of the user's own functions. What it sees goes into a `Trace`.
 *
 * Much cannot be known without running code, so there are three kinds of "unknown":
 * - A condition is true, false or undefined (conditions.ts). Both branches are always walked, and each statement is
 *   recorded with a `Certainty`: it runs always, maybe or never.
 * - Text that cannot be expanded, such as the output of a program, holds the marker `UNKNOWN` (expand.ts).
 * - Code that cannot be followed is listed in `trace.unresolved`: a `source` of an unknown path, a framework's function,
 *   or whatever lies beyond the limits on statements and nesting. `doctor` reports those lines instead of guessing.
 */
import path from 'node:path';
import type { Lookup, Mode, Shell } from '../../shells/shell.ts';
import { type Command, isPipe } from '../../shells/syntax/commands.ts';
import { MAX_NESTING } from '../../shells/syntax/lexer.ts';
import { parseScript, type Statement } from '../../shells/syntax/script.ts';
import { homePath, nativePath, statOf } from '../../system/paths.ts';
import { lineNumbers, tryReadText } from '../../system/text.ts';
import { and, type MaybeBoolean, not, or, outcome } from './conditions.ts';
import { aliasesIn, variablesIn } from './declarations.ts';
import { expandFields, expandPattern, expandText, isGlob, isKnown, type Scope, UNKNOWN } from './expand.ts';
import { markUnquotedGlobs, matchesPattern } from './glob.ts';
import { type Certainty, emptyTrace, isUserFile, type SourceLocation, type Trace } from './trace.ts';
import { Variables } from './variables.ts';

interface Script {
  file: string;
  text: string;
  lineAt: (offset: number) => number;
  statements: Statement[];
}

interface Frame {
  script: Script;
  certainty: Certainty;
  redirected: boolean;
  inGlobLoop: boolean;
  args: string[];
  depth: number;
  /** Whether statements still run after a possible `return`. All frames of one file or function call share this object. */
  flow: { running: MaybeBoolean };
}

const MAX_STATEMENTS = 200_000;
const parsed = new Map<string, Script>();

/** Follows a shell's start-up by reading its files as text. Nothing is run. */
export function walkStartup(shell: Shell, mode: Mode): Trace {
  return new Walker(shell, mode).start();
}

function narrowed(certainty: Certainty, truth: MaybeBoolean): Certainty {
  if (truth === false || certainty === 'never') return 'never';
  return truth ? certainty : 'maybe';
}

function when(frame: Frame, truth: MaybeBoolean): Frame {
  return { ...frame, certainty: narrowed(frame.certainty, truth) };
}

function readScript(file: string, shell: Shell): Script | undefined {
  const text = tryReadText(file);
  if (text === undefined) return undefined;
  const key = `${shell.name}:${file}`;
  if (parsed.get(key)?.text !== text)
    parsed.set(key, { file, text, lineAt: lineNumbers(text), statements: parseScript(text, shell) });
  return parsed.get(key);
}

class Walker {
  private readonly trace = emptyTrace();
  private readonly functions = new Map<string, { script: Script; body: Statement[] }>();
  private readonly loading = new Set<string>();
  private readonly variables: Variables;
  private readonly shell: Shell;
  private readonly mode: Mode;
  private budget = MAX_STATEMENTS;
  /** The stack of folders that `cd` entered. It is empty while the shell is in its starting folder. */
  private folders: string[] = [];

  constructor(shell: Shell, mode: Mode) {
    this.shell = shell;
    this.mode = mode;
    this.variables = new Variables(shell, mode);
  }

  start(): Trace {
    const variable: Lookup = (name) => this.variables.get(name)?.find(isKnown);
    for (const file of this.shell.entryFiles(this.mode, variable)) this.load(file, undefined, undefined, false);
    return this.trace;
  }

  private load(file: string, from: SourceLocation | undefined, parent: Frame | undefined, quiet: boolean): void {
    if (from && this.loading.has(file)) this.trace.cycles.push({ ...from, target: file });
    // Completion libraries are large and define nothing that the user types.
    if (this.loading.has(file) || (!isUserFile(file) && /completion/.test(file))) return;
    const script = readScript(file, this.shell);
    if (!script) {
      if (!statOf(file)) this.trace.missing.push({ target: file, from, quiet });
      return;
    }
    const certainty = from?.certainty ?? 'always';
    this.trace.files.push({ file, text: script.text, from, byGlob: parent?.inGlobLoop ?? false, certainty });
    const frame: Frame = {
      script,
      certainty,
      redirected: parent?.redirected ?? false,
      inGlobLoop: false,
      args: [],
      depth: (parent?.depth ?? 0) + 1,
      flow: { running: true },
    };
    this.loading.add(file);
    this.list(script.statements, frame);
    this.loading.delete(file);
  }

  /** Walks statements joined by `&&`, `||` and the rest, and returns whether the last chain would succeed. */
  private list(statements: Statement[], frame: Frame): MaybeBoolean {
    let status: MaybeBoolean = true;
    let joiner = '';
    for (const statement of statements) {
      if (this.budget-- <= 0 || frame.depth > MAX_NESTING) {
        this.markUnresolved({
          file: frame.script.file,
          line: frame.script.lineAt(statement.start),
          certainty: frame.certainty,
        });
        return undefined;
      }
      const inner = when(frame, and(runsAfter(status, joiner), frame.flow.running));
      inner.redirected ||=
        isPipe(statement.after) || statement.redirects.some(({ operator }) => /^[1&]?>/.test(operator));
      const result = this.statement(statement, inner);
      status = statusAfter(status, joiner, statement.negated ? not(result) : result);
      joiner = statement.after;
    }
    return status;
  }

  private statement(statement: Statement, frame: Frame): MaybeBoolean {
    const place = { file: frame.script.file, line: frame.script.lineAt(statement.start), certainty: frame.certainty };
    const scope = this.scope(frame, place, statement.type === 'simple');
    switch (statement.type) {
      case 'simple':
        return this.simple(statement.command, frame, place, scope);
      case 'group': {
        const before = [...this.folders];
        const truth = this.list(statement.body, frame);
        if (frame.script.text[statement.start] === '(') this.folders = before;
        return truth;
      }
      case 'if': {
        const truth = this.list(statement.condition, frame);
        this.list(statement.body, when(frame, truth));
        this.list(statement.otherwise, when(frame, not(truth)));
        break;
      }
      case 'for':
        this.loop(
          statement.variable,
          statement.items.flatMap((word) => expandFields(word, scope)),
          statement.body,
          { ...frame, inGlobLoop: statement.items.some((word) => isGlob(word) || word.raw.includes('$(')) },
        );
        break;
      case 'while': {
        const read = statement.condition[0]?.type === 'simple' ? statement.condition[0].command.words : [];
        const input = statement.redirects[0]?.target;
        const items = input?.raw.startsWith('<(') ? expandFields(input, scope) : [UNKNOWN];
        this.loop(read[0]?.value === 'read' ? read.at(-1)!.value : '', items, statement.body, {
          ...when(frame, items.every(isKnown) || undefined),
          inGlobLoop: true,
        });
        break;
      }
      case 'case': {
        const subject = statement.subject ? expandText(statement.subject, scope) : UNKNOWN;
        let untaken: MaybeBoolean = true;
        for (const { patterns, body } of statement.arms) {
          const texts = patterns.map((word) =>
            this.shell.blocks === 'end' ? markUnquotedGlobs(word.value) : expandPattern(word, scope),
          );
          const fits = texts
            .map((text) => (isKnown(subject + text) ? matchesPattern(subject, text) : undefined))
            .reduce(or, false);
          this.list(body, when(frame, and(untaken, fits)));
          untaken = and(untaken, not(fits));
        }
        break;
      }
      case 'function':
        this.trace.definitions.push({
          ...place,
          kind: 'function',
          name: statement.name,
          code: frame.script.text.slice(statement.start, statement.end),
        });
        if (frame.certainty !== 'never')
          this.functions.set(statement.name, { script: frame.script, body: statement.body });
    }
    return undefined;
  }

  private loop(variable: string, items: string[], body: Statement[], frame: Frame): void {
    for (const item of items) {
      this.variables.set(variable, [item], 'always');
      const flow = { running: frame.flow.running };
      this.list(body, { ...when(frame, isKnown(item) || undefined), flow });
    }
  }

  private scope({ script, args }: Frame, place: SourceLocation, noteReads: boolean): Scope {
    const lookup = (name: string, optional: boolean): string[] | undefined => {
      if (name === this.shell.startup.fileVariable) return [script.file];
      if (name === this.shell.startup.folderVariable) return [path.dirname(script.file)];
      if (name === '@' || name === 'argv') return args;
      if (/^[1-9]$/.test(name)) return [args[Number(name) - 1] ?? UNKNOWN];
      const value = this.variables.get(name, optional);
      if (!value && !optional && noteReads)
        this.trace.earlyReads.push({
          ...place,
          name,
          assignmentsBefore: this.trace.assignments.length,
          stepsBefore: this.trace.steps.length,
        });
      return value;
    };
    return { shell: this.shell, lookup, folder: this.folders.at(-1) };
  }

  private simple(command: Command, frame: Frame, written: SourceLocation, scope: Scope): MaybeBoolean {
    const aliases = aliasesIn(command, this.shell);
    if (frame.certainty === 'never') {
      for (const alias of aliases) this.trace.definitions.push({ ...written, ...alias });
      return undefined;
    }
    if (/^(?:test|\[\[?)$/.test(command.words[0]?.raw ?? '')) {
      // Testing an unset variable is normal, so record an early read only for a variable that starts a path.
      for (const word of command.words) if (/^"?\$\{?\w+\}?"?\//.test(word.raw)) expandText(word, scope);
      return this.test(command, this.scope(frame, written, false), written);
    }
    this.variables.usedConditional = false;
    const argv = command.words.flatMap((word) => expandFields(word, scope));
    const declared = variablesIn(command, scope);
    const place = { ...written, certainty: narrowed(written.certainty, !this.variables.usedConditional || undefined) };
    this.trace.steps.push({ ...place, command, argv, redirected: frame.redirected });
    for (const alias of aliases) this.trace.definitions.push({ ...written, ...alias });
    for (const { name, values, append } of declared) {
      this.trace.assignments.push({ ...place, name, values, append });
      this.variables.set(name, append ? [...(this.variables.get(name) ?? []), ...values] : values, place.certainty);
    }
    const [program = '', ...args] = argv[0] === 'builtin' ? argv.slice(1) : argv;
    const called = this.functions.get(program);
    if (/^(?:return|exit|continue|break)$/.test(program))
      frame.flow.running = and(frame.flow.running, frame.certainty === 'always' ? false : undefined);
    else if (program === 'source' || program === '.') this.source(command, args[0], frame, place);
    else if (/^(?:cd|pushd|popd)$/.test(program)) return this.changeFolder(program, args);
    // A framework's functions are too long and too dynamic to follow, and may load anything.
    else if (called && !isUserFile(called.script.file)) this.markUnresolved({ ...place, file: called.script.file });
    else if (called) {
      // Hide the function during its own call, so that recursion ends.
      this.functions.delete(program);
      this.list(called.body, {
        ...frame,
        script: called.script,
        args,
        depth: frame.depth + 1,
        flow: { running: true },
      });
      this.functions.set(program, called);
    }
    return outcome(command.words, scope, this.mode);
  }

  /** Records that the latest step leads to code which is not followed. */
  private markUnresolved(place: SourceLocation, target: string = UNKNOWN): void {
    const step = this.trace.steps.length - 1;
    if (this.trace.unresolved.at(-1)?.step !== step) this.trace.unresolved.push({ ...place, target, step });
  }

  private changeFolder(program: string, args: string[]): MaybeBoolean {
    const target = args.find((arg) => !/^-./.test(arg)) ?? homePath();
    if (program === 'popd' || target === '-') {
      this.folders.pop();
      return true;
    }
    const folder = path.resolve(this.folders.at(-1) ?? homePath(), nativePath(target));
    const works = isKnown(folder) ? statOf(folder)?.isDirectory() === true : undefined;
    if (works !== false) this.folders.push(folder);
    return works || undefined;
  }

  private test({ words }: Command, scope: Scope, from: SourceLocation): MaybeBoolean {
    for (const target of words.map((word) => expandText(word, scope))) {
      if (isKnown(target) && path.isAbsolute(target) && !statOf(nativePath(target)))
        this.trace.missing.push({ target, from, quiet: true });
    }
    return outcome(words, scope, this.mode);
  }

  private source(
    { words, redirects, end }: Command,
    target: string | undefined,
    frame: Frame,
    place: SourceLocation,
  ): void {
    // `source <(tool init)` reads no file.
    if (target === undefined || words[1]?.raw.startsWith('<(')) return;
    const file = isKnown(target) ? path.resolve(this.folders.at(-1) ?? homePath(), nativePath(target)) : target;
    if (!isKnown(file)) this.markUnresolved(place, file);
    else {
      const quiet =
        redirects.some(({ operator }) => /^[2&]>/.test(operator)) ||
        /^\s*(?:\|\||; or\b)/.test(frame.script.text.slice(end, end + 12));
      const inGlobLoop = frame.inGlobLoop || words.some(isGlob);
      this.load(file, place, { ...frame, inGlobLoop }, quiet || !path.isAbsolute(target));
    }
  }
}

/** Whether the statement after `joiner` runs, given the status so far. */
function runsAfter(status: MaybeBoolean, joiner: string): MaybeBoolean {
  if (joiner === '&&') return status;
  return joiner === '||' ? not(status) : true;
}

/** The status of a list after one more statement, which follows `joiner`. A pipeline's status is unknown. */
function statusAfter(status: MaybeBoolean, joiner: string, result: MaybeBoolean): MaybeBoolean {
  if (isPipe(joiner)) return undefined;
  if (joiner === '&&') return and(status, result);
  return joiner === '||' ? or(status, result) : result;
}
