import type { History } from '../history/history.ts';
import type { Secret, Severity } from '../secrets/secret.ts';

/** An entry in which a secret was typed for the first time. */
export interface Exposure {
  entry: number;
  rule: string;
  severity: Severity;
  /** The masked command. */
  preview: string;
}

/** `found` and `masked` are by command. `shift` is added to each entry's number. */
export function firstExposures(
  { commands, ids }: History,
  found: ReadonlyMap<number, Secret[]>,
  masked: ReadonlyMap<number, string>,
  shift: number,
): Exposure[] {
  if (found.size === 0) return [];
  const seen = new Set<string>();
  const exposures: Exposure[] = [];
  ids.forEach((id, entry) => {
    const fresh = found.get(id)?.filter(({ start, end }) => seen.size < seen.add(commands[id]!.slice(start, end)).size);
    if (fresh?.[0])
      exposures.push({
        entry: entry + shift,
        rule: fresh[0].rule,
        severity: fresh[0].severity,
        preview: masked.get(id)!,
      });
  });
  return exposures;
}

/** The exposures that are serious enough for an unrequested warning. */
export function seriousExposures(exposures: Exposure[]): Exposure[] {
  return exposures.filter(({ severity }) => severity !== 'low');
}
