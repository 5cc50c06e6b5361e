import { withoutWrappers } from '../../core/analysis/unwrap.ts';
import { isOperator } from '../../core/analysis/words.ts';
import { LONG_LIVED_BRANCHES } from '../../core/programs/branches.ts';
import { anyOf } from '../../shells/syntax/name-set.ts';
import type { Template } from '../../shells/syntax/shortcut.ts';
import type { Span } from '../../shells/syntax/tokens.ts';
import { withoutValues } from './literal-values.ts';

/** A word that means something in one folder or repository only. */
export interface LocalName extends Span {
  /** A `path` leads through a folder. A `file` is in the current one. */
  kind: 'branch' | 'path' | 'file';
}

const TAKES_BRANCH = /^git (?:checkout|switch|merge|rebase|branch|(push|pull|fetch)) /;
const LASTING_BRANCH = new RegExp(`^(?:\\w+/)?(?:${anyOf(LONG_LIVED_BRANCHES, 'origin upstream')}|HEAD\\S*)$`);
const BRANCH = /^\w[\w./-]*$/;
const RELATIVE_PATH = /^[\w.][\w.+-]*\/[\w./+*-]*$/;
const FILE = /^(?:\.\/[\w.-]+|\w[\w.-]*\.[A-Za-z]\w{0,5})$/;
const HOST = /^[\w.-]+\.(?:com|org|net|io|dev|edu|gov|local|internal|lan)(?:\/|$)/;
/** Commands whose arguments look like files, but name images, resources, packages, settings or hosts. */
const TAKES_NO_FILES =
  /^(?:git (?:config|remote)|kubectl|oc|helm|gh|brew|ssh|mosh|ping|systemctl|(?:docker|podman) (?:run|pull|push)|python3? -m) /;
/** Folders and files that many projects have, so a shortcut may name them. */
const COMMON_FOLDER = /^(?:\.?venv|\.?env|node_modules|vendor|bin)\/|^(?:src|tests?|spec|docs|build|dist)\/?$|^[./]+$/;
const COMMON_FILE =
  /^(?:gradlew|mvnw|configure|(?:manage|setup)\.py|package\.json|(?:requirements|(?:docker-)?compose|README)[\w.-]*)$/;

/** The branches, files and relative paths in a step, in order. */
function localNames(step: string): LocalName[] {
  const git = TAKES_BRANCH.exec(step);
  if (!git && !/[./]/.test(step)) return [];
  const names: LocalName[] = [];
  let command = 0;
  let operands = 0;
  for (const { 0: word, index: start } of step.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)) {
    if (isOperator(word)) command = start + word.length + 1;
    if (word.startsWith('-')) continue;
    // The program, the subcommand and perhaps a remote come before a branch.
    const mayBeBranch = git !== null && command === 0 && ++operands > (git[1] ? 3 : 2);
    const value = word.replace(/^(["'])(.*)\1$/, '$2');
    const kind = mayBeBranch && BRANCH.test(value) ? 'branch' : fileKind(value, step.slice(command));
    if (kind && !LASTING_BRANCH.test(value)) names.push({ kind, start, end: start + word.length });
  }
  return names;
}

function fileKind(word: string, command: string): 'path' | 'file' | undefined {
  const isFile = FILE.test(word);
  if (!isFile && !RELATIVE_PATH.test(word)) return undefined;
  const name = word.replace(/^\.\//, '');
  if (COMMON_FILE.test(name) || COMMON_FOLDER.test(name) || HOST.test(word)) return undefined;
  if (TAKES_NO_FILES.test(withoutWrappers(command)) && !/\.(?:ya?ml|json)$|^\./.test(word)) return undefined;
  return isFile ? 'file' : 'path';
}

export function holdsLocalName({ steps }: Template, kind: LocalName['kind']): boolean {
  // Only git takes branches, a path has a slash, and a file has a dot.
  const mark = { branch: 'git ', path: '/', file: '.' }[kind];
  return steps.some((step) => step.includes(mark) && localNames(step).some((name) => name.kind === kind));
}

/** The template with each local name as an argument. Undefined where it has none, or its program is one. */
export function withoutLocalNames(template: Template): Template | undefined {
  const found = template.steps.map((step) =>
    localNames(step).map(({ start, end }) => ({ start, end, leadStart: start, mayBePassword: false })),
  );
  if (found.every(({ length }) => length === 0) || found.some(([first]) => first?.start === 0)) return undefined;
  return withoutValues(template, found);
}
