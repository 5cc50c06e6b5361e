import type { Replay } from '../../core/analysis/replay.ts';
import { type Uses, usesWhere } from '../../core/analysis/replay.ts';
import { type Shortcut, slotCount, type Template, withExactArguments } from '../../shells/syntax/shortcut.ts';
import { SUBCOMMANDS, TAKES_SUBCOMMAND } from '../../shells/syntax/subcommands.ts';
import { withoutSudo } from '../../shells/syntax/wrappers.ts';
import { findCandidates, MIN_RELIABILITY } from './candidates.ts';
import { type Constraints, templateKey } from './constraints.ts';
import { exclusionReason, savesEnough, usableUses } from './exclusions.ts';
import { Forecast, type ShortcutScope, workingDays } from './forecast.ts';
import { withHarmlessValues } from './literal-values.ts';
import { holdsLocalName, withoutLocalNames } from './local-names.ts';
import { areConfusable, namesFor } from './names.ts';
import { type Option, selectBest } from './select-best.ts';

export interface Limits {
  minFrequency: number;
  top: number;
}

/** A candidate's properties that do not depend on the backtest's cut-off. */
interface CandidateScore {
  template: Template;
  uses: Uses;
  /** The best of its free names. */
  name: string;
  kind: ShortcutScope;
  reliability: number;
}

interface Candidate extends CandidateScore, Option {}

/** Recalling a name takes a moment, so even a one-letter name costs as much as this many keys. */
const MIN_COST = 2;

/** Finds what might be worth a shortcut once, and then chooses among it as of any point in the history. */
export class Chooser {
  readonly replay: Replay;
  readonly constraints: Constraints;
  private readonly limits: Limits;
  private readonly scores: CandidateScore[];
  private readonly owned: Option[];
  private readonly dayOfEntry: Int32Array;
  private readonly verdicts = new Map<Template, boolean>();

  constructor(replay: Replay, constraints: Constraints, limits: Limits) {
    this.replay = replay;
    this.constraints = constraints;
    this.limits = limits;
    this.scores = scoreCandidates(replay, constraints, limits);
    this.owned = constraints.owned.map((shortcut) => ({
      uses: replay.uses(shortcut),
      cost: costOf(shortcut.name),
      confidence: 1,
    }));
    this.dayOfEntry = workingDays(replay.corpus.history.times);
  }

  /** The shortcuts most likely to save future typing beyond what the user's own save, going by the entries before `end`. */
  choose(end: number = this.dayOfEntry.length): Shortcut[] {
    const { replay, constraints, limits } = this;
    const { entries } = replay.stream;
    const forecast = new Forecast(replay, this.dayOfEntry, end);
    const soFar = (uses: Uses): Uses =>
      end === this.dayOfEntry.length ? uses : usesWhere(uses, (start) => entries[start + uses.steps - 1]! < end);
    const candidates = this.scores.flatMap((score): Candidate[] => {
      const uses = soFar(score.uses);
      if (uses.starts.length < limits.minFrequency) return [];
      const confidence = forecast.persistence(uses, score.kind) * Math.sqrt(score.reliability);
      if (confidence === 0) return [];
      return [{ ...score, uses, cost: costOf(score.name), confidence }];
    });
    const owned = this.owned.map((option) => ({ ...option, uses: soFar(option.uses) }));
    const isAllowed = ({ template }: Candidate): boolean => this.isAllowed(template);
    let chosen = selectBest(candidates, owned, forecast.weights, limits.top, isAllowed);
    for (const routine of candidates) {
      const needless = stepsReplacedBy(routine, chosen, limits.minFrequency);
      if (needless.length > 0 && isAllowed(routine))
        chosen = [...chosen.filter((candidate) => !needless.includes(candidate)), routine];
    }
    const names = assignNames(chosen, constraints);
    return chosen.flatMap((candidate) =>
      names.has(candidate) ? [{ name: names.get(candidate)!, ...usualSpelling(candidate, replay) }] : [],
    );
  }

  private isAllowed(template: Template): boolean {
    if (!this.verdicts.has(template)) this.verdicts.set(template, !exclusionReason(template, this.constraints));
    return this.verdicts.get(template)!;
  }
}

/**
 * A step's shortcut is forecast with more confidence than its routine's, so all the steps can be chosen and the routine not.
 * Returns those of them that are too seldom typed outside the routine to earn a name.
 */
function stepsReplacedBy(routine: Candidate, chosen: Candidate[], minFrequency: number): Candidate[] {
  const { steps } = routine.template;
  if (steps.length < 2 || chosen.includes(routine)) return [];
  const parts = chosen.filter(({ template }) => template.steps.length === 1 && steps.includes(template.steps[0]!));
  if (parts.length < steps.length) return [];
  return parts.filter(({ uses }) => uses.starts.length - routine.uses.starts.length < minFrequency);
}

function costOf(name: string): number {
  return Math.max(MIN_COST, name.length);
}

function scoreCandidates(replay: Replay, constraints: Constraints, { minFrequency, top }: Limits): CandidateScore[] {
  const seen = new Set<string>();
  const templates = findCandidates(replay, constraints.usable, minFrequency, top)
    .flatMap((found) => withHarmlessValues(found, constraints.shell) ?? [])
    .flatMap((template) => {
      const general = withoutLocalNames(template);
      if (!general) return template;
      return holdsLocalName(template, 'path') || holdsLocalName(template, 'branch') ? general : [template, general];
    })
    .map(withExactArguments);
  return templates.flatMap((template): CandidateScore[] => {
    const key = templateKey(template, constraints.shell);
    if (seen.has(key) || constraints.ownerOf(template) || constraints.isDismissed(template)) return [];
    seen.add(key);
    const name = freeName(template, constraints);
    const uses = name && usableUses(template, replay, constraints);
    const reliability = uses ? reliabilityOf(template, replay) : 0;
    return uses && reliability >= MIN_RELIABILITY
      ? [{ template, uses, name, kind: scopeOf(template), reliability }]
      : [];
  });
}

/** How often the least certain step follows the steps before it, from 0 to 1. */
function reliabilityOf(template: Template, replay: Replay): number {
  const { steps } = template;
  const runsOf = (length: number): number =>
    replay.uses(length === steps.length ? template : { steps: steps.slice(0, length), takesRest: false }).starts.length;
  return Math.min(1, ...steps.slice(1).map((_, index) => runsOf(index + 2) / runsOf(index + 1)));
}

function freeName(
  template: Template,
  constraints: Constraints,
  suits: (name: string) => boolean = () => true,
): string | undefined {
  for (const name of namesFor(template, constraints.shell))
    if (savesEnough(name, template) && !constraints.taken(name) && suits(name)) return name;
  return undefined;
}

function scopeOf(template: Template): ShortcutScope {
  if (holdsLocalName(template, 'file')) return 'file';
  return namesSomething(template) ? 'project' : 'habit';
}

/** True where a step holds a file, folder, host or other name, and not only a program, its subcommands and its flags. */
function namesSomething({ steps }: Template): boolean {
  return steps.some((step) => {
    // Without the lookbehind, a long word would be searched again from each of its characters.
    const words = withoutSudo(step)
      .replace(/(?<!\S)\S*(\{\d\})\S*/g, '$1')
      .split(' ');
    const verbs = TAKES_SUBCOMMAND.has(words[0]!) ? 2 : 1;
    return (
      words[0]!.includes('/') ||
      words.some((word, index) => index >= verbs && !/^(?:-[\w-]*|\{\d\}|\W+)$/.test(word) && !SUBCOMMANDS.has(word))
    );
  });
}

/** Gives out names, the most used shortcut first. A fallback name is never another shortcut's first choice. */
function assignNames(chosen: Candidate[], constraints: Constraints): Map<Candidate, string> {
  const names = new Map<Candidate, string>();
  const used = new Set<string>();
  const given = [...constraints.owned];
  const firstChoices = new Set(chosen.map((candidate) => candidate.name));
  for (const candidate of chosen.toSorted((a, b) => b.uses.starts.length - a.uses.starts.length)) {
    const isClear = (name: string): boolean =>
      !used.has(name) && !given.some((other) => areConfusable({ ...candidate.template, name }, other));
    const name = isClear(candidate.name)
      ? candidate.name
      : freeName(candidate.template, constraints, (choice) => isClear(choice) && !firstChoices.has(choice));
    // No name could tell `ssh web2` from `ssh web1`, and a mix-up would reach the wrong machine.
    const differsInDigits = [...names.keys()].some(
      (other) => other.name === candidate.name && withoutDigits(other) === withoutDigits(candidate),
    );
    if (!name || differsInDigits) continue;
    used.add(name);
    given.push({ ...candidate.template, name });
    names.set(candidate, name);
  }
  return names;
}

function withoutDigits({ template }: Candidate): string {
  return template.steps.join().replace(/\d+/g, '');
}

/** Someone who mostly types `-m"text"` gets a shortcut that passes it the same way. */
function usualSpelling({ template, uses }: Candidate, replay: Replay): Template {
  const steps = template.steps.map((step, index) => {
    const glued = /^git .* -a?m(?: \{\d\}|$)/.test(step)
      ? uses.starts.filter((start) => / -a?m["']/.test(replay.typed(start + index))).length
      : 0;
    if (glued <= uses.starts.length / 2) return step;
    return /-a?m$/.test(step) ? `${step}{${slotCount(template) + 1}}` : step.replace(/(?<= -a?m) (?=\{)/, '');
  });
  return withExactArguments({ steps, takesRest: template.takesRest });
}
