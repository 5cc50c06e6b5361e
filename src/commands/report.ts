import type { Applied } from '../aliases/adoption.ts';
import { managedShortcuts, unloadedDefinitions } from '../aliases/inventory.ts';
import type { PatternOptions } from '../analysis/patterns.ts';
import { midnight } from '../files/dates.ts';
import { CoachError } from '../files/errors.ts';
import { realTarget, statOf, tildePath } from '../files/paths.ts';
import { DEMO_APPLIED } from '../history/demo.ts';
import { undatedPeriod } from '../report/bookmarks.ts';
import { nextSteps, timestampCommand } from '../report/next-steps.ts';
import { datedPeriod, isStamped } from '../report/period.ts';
import { buildReport } from '../report/report.ts';
import { rcFileOf, type Setup } from '../startup/setup.ts';
import { takenNames } from '../startup/taken.ts';
import { readSuggestions } from '../suggest/cache-read.ts';
import type { Suggestion } from '../suggest/suggestion.ts';
import { json } from '../views/inert.ts';
import { type ReportView, reportMarkdown, summaryLines } from '../views/report.ts';
import { deliver } from './deliver.ts';
import type { SourceOptions } from './options.ts';
import { progress, warn } from './output.ts';
import { loadSource, type Source, withAliases } from './source.ts';
import { suggesterFor } from './suggester.ts';

type ReportOptions = SourceOptions & PatternOptions & { output?: string; format: 'markdown' | 'json' };

export async function run(options: ReportOptions): Promise<void> {
  const now = new Date();
  // The period before `--since` is needed too.
  const source = await loadSource({ ...options, since: undefined, demoAdopts: true });
  const { history, shell, setup, demo, files } = source;
  if (options.since !== undefined && !history.times.some((time) => time > 0))
    throw new CoachError(
      `--since needs timestamps, and ${source.name} has none.`,
      'Leave it out to report on what was added since the last report.',
    );
  progress('Comparing');
  const rereadable = files.every((file) => statOf(file)?.isFile());
  const undated =
    options.since === undefined && !isStamped(history)
      ? undatedPeriod(history, rereadable ? files.map((file) => realTarget(file)).join('\n') : undefined, now)
      : undefined;
  const applied = appliedShortcuts(source, now);
  const aliased = withAliases(source, applied);
  const taken = takenNames(setup);
  const exists = (word: string): boolean => taken(word) !== undefined || applied.some(({ name }) => name === word);
  const report = buildReport({
    ...options,
    history,
    shell,
    period: undated ?? datedPeriod(history, now, options.since),
    applied,
    exposures: source.exposures(),
    now,
    exists,
    expand: aliased.expand,
  });
  const rc = tildePath(rcFileOf(setup));
  const suggestions = (
    await suggesterFor(
      { ...aliased, setup: demo ? demoSetup(source, applied) : setup },
      { minFrequency: options.minFrequency, top: 10 },
    )
  ).suggestions();
  const view: ReportView = {
    ...report,
    suggestions: demo ? [] : cachedSuggestions().filter(({ name }) => !exists(name)),
    nextSteps: nextSteps(report, { suggestions, rc, notLoaded: !demo && unloadedDefinitions(setup).length > 0 }),
    timestampFix: undated && timestampCommand(report, rc),
  };
  deliver(
    options.format === 'json' ? json({ ...view, summary: summaryLines(report) }) : reportMarkdown(view),
    options.output,
  );
  undated?.save();
}

function appliedShortcuts({ demo, setup, scrubber }: Source, now: Date): Applied[] {
  const added = new Date(midnight(now, -DEMO_APPLIED.daysAgo) * 1000).toISOString();
  if (demo) return DEMO_APPLIED.shortcuts.map(({ name, step }) => ({ name, steps: [step], takesRest: true, added }));
  return managedShortcuts(setup, warn).map(({ name, steps, takesRest, literal, record }) => ({
    name,
    steps: steps.map((step) => scrubber.mask(step)),
    takesRest,
    literal,
    added: record.added,
  }));
}

function demoSetup({ setup }: Source, applied: Applied[]): Setup {
  return {
    ...setup,
    definitions: applied.map(({ name, steps }) => ({
      kind: 'alias',
      name,
      code: steps[0]!,
      file: 'demo',
      line: 1,
      certainty: 'always',
    })),
  };
}

/** A report is still worth having when the cache is damaged. */
function cachedSuggestions(): Suggestion[] {
  try {
    return readSuggestions()?.suggestions ?? [];
  } catch (error) {
    if (!(error instanceof CoachError)) throw error;
    warn(`${error.message} ${error.fix}`);
    return [];
  }
}
