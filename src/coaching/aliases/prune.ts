import os from 'node:os';
import { findShortcutUses } from '../../core/analysis/calls.ts';
import type { History } from '../../core/history/history.ts';
import { leftoverFinder } from '../../core/startup/leftovers.ts';
import { programFolders, type ShellSetup } from '../../core/startup/setup.ts';
import type { Conditions } from '../../shells/dialect.ts';
import { DAY_SECONDS } from '../../system/dates.ts';
import { resolvePath, statOf } from '../../system/paths.ts';
import { findProgram } from '../../system/programs.ts';
import { availableSince } from './adoption.ts';
import type { ListedDefinition } from './inventory.ts';
import { isInherited } from './inventory.ts';

export interface Prunable {
  definition: ListedDefinition;
  reason: string;
}

const GRACE_DAYS = 7;
const OS_NAMES: Record<string, Conditions['os']> = { linux: 'linux', darwin: 'macos', win32: 'windows' };

/** Aliases whose program or folder is missing and, if there is a history, aliases unused for `days`. */
export function findPrunable(
  listed: ListedDefinition[],
  setup: ShellSetup,
  history: History | undefined,
  days: number,
  now: Date,
): Prunable[] {
  const leftover = leftoverFinder(
    setup,
    listed.map(({ name }) => name),
  );
  const unused = history ? unusedFinder(listed, setup, history, days, now.getTime() / 1000) : () => undefined;
  return listed.flatMap((definition) => {
    const { name, kind, code, managed } = definition;
    // An alias whose condition fails here is meant for another machine, and is kept.
    if (managed ? !holdsHere(managed.record.if ?? {}, setup) : kind !== 'alias' || isInherited(definition)) return [];
    const [firstStep] = managed?.steps ?? [code];
    const reason = (firstStep && leftover(name, firstStep)) || unused(definition);
    return reason ? [{ definition, reason }] : [];
  });
}

function unusedFinder(
  listed: ListedDefinition[],
  { shell }: ShellSetup,
  history: History,
  days: number,
  now: number,
): (definition: ListedDefinition) => string | undefined {
  const calls = findShortcutUses(
    history,
    shell,
    listed.map(({ name }) => name),
  );
  const since = availableSince(
    listed.flatMap(({ managed }) => (managed ? { ...managed, added: managed.record.added } : [])),
    calls,
    history,
  );
  return ({ name }) => {
    const last = calls.get(name)!.at(-1);
    const isBuiltOn = listed.some(
      (other) =>
        other.name !== name && calls.get(other.name)!.length > 0 && other.code.split(/[\s;|&'"]+/).includes(name),
    );
    if (isBuiltOn || (since.get(name) ?? 0) > now - Math.min(days, GRACE_DAYS) * DAY_SECONDS) return undefined;
    if (!last) return 'never used';
    const time = history.times[last.entry]!;
    return days > 0 && time > 0 && time < now - days * DAY_SECONDS
      ? `not used for ${Math.floor((now - time) / DAY_SECONDS)} days`
      : undefined;
  };
}

function holdsHere({ command, dir, host, os: system }: Conditions, setup: ShellSetup): boolean {
  return (
    (!command || findProgram(command, programFolders(setup)) !== undefined) &&
    (!dir || statOf(resolvePath(dir)) !== undefined) &&
    (!host || `${os.hostname()}.`.startsWith(`${host}.`)) &&
    (!system || OS_NAMES[process.platform] === system)
  );
}
