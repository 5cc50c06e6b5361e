import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { withLock } from '../system/lock.ts';
import { ownPath } from '../system/own-files.ts';
import { listNames, missingFolders, statOf } from '../system/paths.ts';
import { commit, finishInterrupted } from './commit.ts';
import { formatJournal, type Journal, journalFile, readJournal } from './journal.ts';
import { Plan, resolveFolder } from './plan.ts';

export interface EditOptions {
  dryRun?: boolean;
  /** False keeps no copy of the files as they were. */
  backup?: boolean;
}

interface PlanOptions extends EditOptions {
  /** The id of an earlier plan of the same command. One undo then reverts both. */
  amends?: string;
  /** Stands in for the stored journal. */
  journal?: Journal;
}

export interface PlanResult<T> {
  plan: Plan;
  /** What `build` returned. */
  result: T;
  /** Missing where nothing was recorded for undo. */
  id?: string;
}

/**
 * The only way that coach changes a file of the user's. `build` stages the edits, and throws to call them all off.
 * A dry run does the same work and stops before the commit.
 */
export async function runPlan<T>(options: PlanOptions, build: (plan: Plan) => T | Promise<T>): Promise<PlanResult<T>> {
  const stage = async (): Promise<PlanResult<T>> => {
    const plan = new Plan(options.journal ?? readJournal());
    return { plan, result: await build(plan) };
  };
  if (options.dryRun) {
    const preview = await stage();
    if (statOf(ownPath('pending')))
      preview.plan.warnings.push(
        'An earlier write was interrupted. A real run finishes it first, and may then differ from this preview.',
      );
    return preview;
  }
  return withLock(async () => {
    const recovery = finishInterrupted();
    const { plan, result } = await stage();
    plan.warnings.unshift(...recovery);
    if (options.backup !== false) for (const { file, before } of plan.edits) if (before) plan.reserveBackup(file);
    const created = new Set(plan.journal.created.map(resolveFolder));
    const id = stageJournal(plan, options.amends);
    commit(plan.staged);
    for (const { target, after } of plan.edits) if (!after) removeEmptyFolders(path.dirname(target), created);
    return { plan, result, id };
  });
}

/** The journal is one of the plan's files, so it always agrees with the others. */
function stageJournal(plan: Plan, amends: string | undefined): string | undefined {
  const { journal, steps, edits } = plan;
  if (steps.length > 0 && journal.writes.at(-1)?.id !== (amends ?? ''))
    journal.writes.push({ id: randomUUID(), steps: [] });
  const write = steps.length > 0 ? journal.writes.at(-1) : undefined;
  if (write) write.steps = [...write.steps, ...steps];
  const deleted = new Set(edits.flatMap(({ target, after }) => (after ? [] : target)));
  const created = edits.flatMap(({ target, before }) => (before ? [] : [...missingFolders(target), target]));
  journal.created = [...new Set([...journal.created.filter(statOf).map(resolveFolder), ...created])].filter(
    (file) => !deleted.has(file),
  );
  if (write || statOf(journalFile())) plan.write(journalFile(), formatJournal(journal), { isState: true });
  return write?.id;
}

/** Removes `folder` and those above it, as long as each is empty and coach created it. */
function removeEmptyFolders(folder: string, created: Set<string>): void {
  for (let at = folder; created.has(at) && statOf(at) && listNames(at).length === 0; at = path.dirname(at))
    fs.rmdirSync(at);
}
