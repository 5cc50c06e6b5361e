import path from 'node:path';
import { homePath, realTarget, resolvePath, statOf } from '../../files/paths.ts';
import { peekText } from '../../files/text.ts';
import { recordStartup } from '../../person/recording.ts';
import type { Setups } from '../../person/setups.ts';
import { SHELLS } from '../../shells/index.ts';
import { isKnown, UNKNOWN } from '../../startup/expand.ts';
import { lookupIn, type Setup } from '../../startup/setup.ts';
import type { Trace } from '../../startup/trace.ts';

/** What a person's shells need as they start. */
export interface Needs {
  /** Files that are loaded, and folders that functions are loaded from. */
  loaded: string[];
  /** Other files and folders that the start-up names, which may hold anything. */
  named: string[];
  histories: string[];
}

const RECORDING_SECONDS = 10;
/** `eval "$(<file)"` and `source <(cat file)`, for a file in the home folder. */
const EVALUATED = /^[^#\n]*?\b(?:eval|source)\b.*?\(\s*(?:<|cat\s)\s*"?(?:~|\$HOME|\$\{HOME\})"?\/([^\s"'()|;]+)/gm;
const FUNCTION_PATH = /^(?:fpath|fish_function_path|fish_complete_path)$/i;

/** Joins what the running shells load with what their files say as text, which covers the branches not taken today. */
export async function startupNeeds(setups: Setups): Promise<Needs> {
  const used = SHELLS.filter((shell) => filesOf(setups.asText(shell)).length > 0);
  const asked = await Promise.all(used.map((shell) => setups.of(shell)));
  const recorded = await Promise.all(asked.map(recordedFiles));
  const traces = asked.flatMap(({ login, plain }) => [login, plain]);
  const definedIn = asked.flatMap(({ account }) => account?.definitions.flatMap(({ file }) => file ?? []) ?? []);
  const sourced = [...asked.flatMap(filesOf), ...recorded.flat(), ...definedIn];
  return {
    loaded: existing([
      ...sourced,
      ...existing(sourced).flatMap(evaluatedBy),
      ...traces.flatMap((trace) => valuesOf(trace, FUNCTION_PATH)),
    ]),
    named: existing(traces.flatMap(namedBy)),
    histories: SHELLS.map((shell) => asked.find((setup) => setup.shell === shell) ?? setups.asText(shell)).flatMap(
      historiesOf,
    ),
  };
}

function filesOf({ login, plain }: Setup): string[] {
  return [...login.files, ...plain.files].map(({ file }) => file);
}

/** A shell that may not be asked, or gave no answer, is not started again. */
async function recordedFiles({ shell, account }: Setup): Promise<string[]> {
  if (!account) return [];
  const files: string[] = [];
  // One after the other, since plugin managers rebuild their caches as they start.
  for (const login of [true, false]) {
    const recording = await recordStartup(shell, { login, seconds: RECORDING_SECONDS });
    if ('files' in recording) files.push(...recording.files);
  }
  return files;
}

function evaluatedBy(file: string): string[] {
  return [...(peekText(file) ?? '').matchAll(EVALUATED)].map((match) => homePath(match[1]!));
}

function valuesOf({ assignments }: Trace, variable: RegExp): string[] {
  return assignments
    .filter(({ name }) => variable.test(name))
    .flatMap(({ values }) => values.flatMap((value) => value.split(':')));
}

function namedBy(trace: Trace): string[] {
  const words = trace.steps.filter(({ certainty }) => certainty !== 'never').flatMap(({ argv }) => argv);
  const unresolved = trace.unresolved.map(({ target }) => path.dirname(`${target.split(UNKNOWN)[0]}x`));
  return [...existing(words).filter((word) => statOf(word)?.isFile()), ...unresolved, ...valuesOf(trace, /^path$/i)];
}

function historiesOf(setup: Setup): string[] {
  const { usualFiles, fileVariable } = setup.shell.history;
  const lookup = lookupIn(setup);
  const chosen = fileVariable && lookup(fileVariable);
  return [...usualFiles(lookup), ...(chosen ? [resolvePath(chosen)] : [])].map((file) => realTarget(file));
}

function existing(paths: string[]): string[] {
  const absolute = paths.filter((file) => isKnown(file) && path.isAbsolute(file));
  return [...new Set(absolute.map((file) => path.resolve(file)))].filter(statOf);
}
