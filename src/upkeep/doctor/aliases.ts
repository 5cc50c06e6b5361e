import { leftoverFinder } from '../../core/startup/leftovers.ts';
import { programFolders } from '../../core/startup/setup.ts';
import { hiddenProgram } from '../../core/startup/taken.ts';
import type { Definition, Trace } from '../../core/startup/trace.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import { invocationsOf } from '../../shells/syntax/invocations.ts';
import { groupBy } from '../../system/collections.ts';
import { tildePath } from '../../system/paths.ts';
import { isOwnAndSure, type Problem, shellStatesOf, type TracedSetup, where } from './finding.ts';
import { knowsCommands } from './unread.ts';

/** `alias:program` pairs in which the program is a well-known stand-in for the one that it hides. */
const STAND_IN =
  /^(?:ls:(?:eza|exa|lsd|colorls)|cat:bat(?:cat)?|(?:vi|vim|view):(?:n?vim|hx)|[ef]?grep:(?:rg|grep|ugrep)|find:fd(?:find)?|top:[hb]top|du:(?:dust|ncdu)|df:duf|diff:(?:colordiff|delta)|more:less|rm:trash.*|docker:podman|git:hub|v?dir:ls|pip3?:(?:python3?|uv)|which:type|clear:printf|(\w+):(?:g\1|\1[\d.]+))$/;

export function aliasFindings(setup: TracedSetup): Problem[] {
  const { shell, definitions } = setup;

  const folders = programFolders(setup);
  const told = shellStatesOf(setup).flatMap(({ shellState }) => shellState.definitions);
  const leftover = leftoverFinder(
    setup,
    told.map(({ name }) => name),
  );
  const isSettled = setup.shellState !== undefined || knowsCommands(setup);
  const aliases = definitions.filter(
    (definition) =>
      definition.kind !== 'function' &&
      isOwnAndSure(definition) &&
      // A loop may make the name.
      !definition.name.includes('$') &&
      (!setup.shellState || told.some(({ name }) => name === definition.name)),
  );
  const problems: Problem[] = [];
  for (const alias of aliases) {
    const { name, code } = alias;
    const programs = invocationsOf(code, shell).map(({ program }) => program);
    const hidden =
      programs.includes(name.toLowerCase()) || programs.some((program) => STAND_IN.test(`${name}:${program}`))
        ? undefined
        : hiddenProgram(name, folders);
    // Ubuntu's stock `alert` names notify-send, which servers lack.
    const lacks = name === 'alert' ? undefined : leftover(name, code);
    if (hidden)
      problems.push({
        check: 'alias-hides-program',
        severity: 'warning',
        at: alias,
        message: `The alias ${name} hides the program ${tildePath(hidden)}.`,
        instruction: `Rename the alias. Until then \`command ${name}\` runs the program.`,
      });
    if (lacks && (isSettled || !lacks.endsWith('is not installed')))
      problems.push({
        check: 'alias-target-gone',
        severity: 'warning',
        at: alias,
        message: `The alias ${name} cannot work: ${lacks}.`,
        instruction: 'Remove the alias, or correct it.',
      });
  }
  return [...problems, ...clashes(setup.login), ...clashes(setup.plain)];
}

function clashes({ definitions, steps }: Trace): Problem[] {
  const removed = new Set(
    steps.filter(({ argv }) => /^(?:unalias|unfunction|unset)$/.test(argv[0] ?? '')).flatMap(({ argv }) => argv),
  );
  const sure = definitions.filter(({ certainty, name }) => certainty === 'always' && !removed.has(name));
  return [...groupBy(sure, ({ name }) => name).values()].flatMap((same) =>
    same.flatMap((later, index): Problem[] => {
      const earlier = same[index - 1];
      if (!earlier || !isUserFile(later.file) || where(earlier) === where(later)) return [];
      const found = clash(earlier, later);
      const editAt = isUserFile(earlier.file) ? earlier : later;
      return found ? [{ ...found, at: later, instruction: 'Keep one of the two, or rename one.', editAt }] : [];
    }),
  );
}

function clash(earlier: Definition, later: Definition): Pick<Problem, 'check' | 'severity' | 'message'> | undefined {
  const { name } = later;
  if (earlier.kind !== later.kind) {
    // `alias f='noglob f'` wraps the function on purpose.
    if (later.kind === 'alias' && later.code.split(' ').includes(name)) return undefined;
    return {
      check: 'alias-function-clash',
      severity: 'warning',
      message: `${name} is ${earlier.kind === 'alias' ? 'an alias' : 'a function'} too, in ${where(earlier)}. Only one of the two can run.`,
    };
  }
  // Overriding a framework's alias is how one changes it.
  if (later.kind !== 'alias' || !isUserFile(earlier.file)) return undefined;
  const same = earlier.code === later.code;
  return {
    check: 'alias-defined-twice',
    severity: same ? 'advice' : 'warning',
    message: `The alias ${name} is defined twice: this ${same ? 'repeats' : 'replaces'} ${where(earlier)}.`,
  };
}
