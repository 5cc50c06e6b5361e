import { sum } from '../analysis/groups.ts';
import type { Replay } from '../analysis/replay.ts';
import { type Shortcut, slotCount, type Template } from '../syntax/shortcut.ts';
import { SUBCOMMANDS, TAKES_SUBCOMMAND } from '../syntax/subcommands.ts';
import { findCandidates } from './candidates.ts';
import { type Context, templateKey } from './context.ts';
import { namesFor } from './names.ts';
import { Outlook } from './outlook.ts';
import { type Option, selectBest } from './select.ts';
import { isSound, usableUses } from './soundness.ts';

export interface Limits {
  minFrequency: number;
  top: number;
}

interface Candidate extends Option {
  template: Template;
  names: string[];
}

/** What is true of a template whichever entries it is played over. */
interface Appraisal {
  key: string;
  /** Its free names, best first. None where it should not become a shortcut. */
  names: string[];
  kind: 'habit' | 'project';
}

const appraisals = new WeakMap<Context, Map<string, Appraisal>>();

/** Recalling a name takes a moment, so even a one-letter name costs as much as this many keys. */
const LEAST_COST = 2;
/** Sequences recur less faithfully than single commands do. */
const SEQUENCE_CONFIDENCE = 0.7;

/** The shortcuts most likely to save future typing, beyond what the user's own save. */
export function chooseShortcuts(replay: Replay, context: Context, { minFrequency, top }: Limits): Shortcut[] {
  const outlook = new Outlook(replay);
  const seen = new Set<string>();
  const candidates: Candidate[] = [];
  for (const template of findCandidates(replay, context.usable, minFrequency, top)) {
    const { key, names, kind } = appraise(template, context);
    if (seen.has(key)) continue;
    seen.add(key);
    if (!names[0]) continue;
    const uses = usableUses(template, replay, context);
    if (!uses || uses.starts.length < minFrequency) continue;
    const confidence = outlook.persistence(uses, kind) * (template.steps.length > 1 ? SEQUENCE_CONFIDENCE : 1);
    candidates.push({ template, uses, names, cost: Math.max(LEAST_COST, names[0].length), confidence });
  }
  const owned = context.owned.map((shortcut) => ({
    uses: replay.uses(shortcut),
    cost: Math.max(LEAST_COST, shortcut.name.length),
    confidence: 1,
  }));
  const chosen = selectBest(candidates, owned, outlook.weights, top);
  const names = assignNames(chosen);
  return chosen.flatMap((candidate) =>
    names.has(candidate) ? [{ name: names.get(candidate)!, ...usualSpelling(candidate, replay) }] : [],
  );
}

/** The backtest meets most templates a second time, so the answers are kept. */
function appraise(template: Template, context: Context): Appraisal {
  const { shell } = context.corpus;
  const known = appraisals.get(context) ?? appraisals.set(context, new Map()).get(context)!;
  const text = template.steps.join('\n');
  if (!known.has(text)) {
    const isWanted = !context.ownerOf(template) && isSound(template, context);
    known.set(text, {
      key: templateKey(template, shell),
      names: isWanted ? namesFor(template, shell).filter((name) => !context.taken(name)) : [],
      kind: namesSomething(template) ? 'project' : 'habit',
    });
  }
  return known.get(text)!;
}

/** True where a step holds a file, folder, host or other name, and not only a program, its subcommands and its flags. */
function namesSomething({ steps }: Template): boolean {
  return steps.some((step) => {
    const words = step.replace(/^sudo /, '').split(' ');
    const verbs = TAKES_SUBCOMMAND.has(words[0]!) ? 2 : 1;
    return (
      words[0]!.includes('/') ||
      words.some((word, index) => index >= verbs && !/^(?:-[\w-]*|\{\d\}|\W+)$/.test(word) && !SUBCOMMANDS.has(word))
    );
  });
}

/** The most used choose first, and leave alone a name that another has as its first choice. */
function assignNames(chosen: Candidate[]): Map<Candidate, string> {
  const names = new Map<Candidate, string>();
  const used = new Set<string>();
  const firstChoices = new Set(chosen.map((candidate) => candidate.names[0]));
  for (const candidate of chosen.toSorted((a, b) => b.uses.starts.length - a.uses.starts.length)) {
    const name = candidate.names.find(
      (choice, index) => !used.has(choice) && (index === 0 || !firstChoices.has(choice)),
    );
    // No name could tell `ssh web2` from `ssh web1`, and a mix-up would reach the wrong machine.
    const differsInDigits = [...names.keys()].some(
      (other) => other.names[0] === candidate.names[0] && withoutDigits(other) === withoutDigits(candidate),
    );
    if (!name || differsInDigits) continue;
    used.add(name);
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
      ? sum(uses.starts, (start) => Number(/ -a?m["']/.test(replay.typed(start + index))))
      : 0;
    if (glued <= uses.starts.length / 2) return step;
    return /-a?m$/.test(step) ? `${step}{${slotCount(template) + 1}}` : step.replace(/(?<= -a?m) (?=\{)/, '');
  });
  return { steps, takesRest: template.takesRest };
}
