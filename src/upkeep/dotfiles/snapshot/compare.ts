import { bash } from '../../../shells/bash/bash.ts';
import { COLLECTORS } from './collectors.ts';
import { type SnapshotSection, valueIn } from './dotf.ts';
import { DEPENDENCY, TAP } from './origins.ts';
import { PROBLEMS } from './snapshot.ts';

/** A whole section, or one item of it. */
export interface Difference {
  section: string;
  item?: string;
  detail?: string;
}

/** What was added, removed and changed between the first snapshot and the second. */
export interface Comparison {
  added: Difference[];
  lacking: Difference[];
  changed: Difference[];
  /** The commands that would give each machine the packages that only the other has. */
  install: { first: string[]; second: string[] };
  /** Sections that one of the two failed to collect. */
  notCompared: string[];
}

export function compareSnapshots(first: SnapshotSection[], second: SnapshotSection[]): Comparison {
  const byName = (sections: SnapshotSection[]) => new Map(sections.map((section) => [section.name, section]));
  const [a, b] = [byName(first), byName(second)];
  const failed = [a, b].flatMap((sections) => sections.get(PROBLEMS)?.items.map(([name]) => name) ?? []);
  const names = [...new Set([...a.keys(), ...b.keys()])].filter((name) => name !== 'meta' && name !== PROBLEMS);
  const result: Omit<Comparison, 'install'> = {
    added: [],
    lacking: [],
    changed: [],
    notCompared: names.filter((name) => failed.includes(name)),
  };
  for (const section of names.filter((name) => !failed.includes(name))) {
    const [before, after] = [a.get(section), b.get(section)];
    const [old, now] = [itemsOf(before), itemsOf(after)];
    result.added.push(...onlyIn(now, old, section));
    result.lacking.push(...onlyIn(old, now, section));
    for (const [item, { detail, origin }] of now) {
      const was = old.get(item);
      if (was && was.detail !== detail && (origin !== DEPENDENCY || was.origin !== DEPENDENCY))
        result.changed.push({ section, item, detail: `${was.detail} → ${detail}` });
    }
    if (old.size + now.size > 0) continue;
    if (!before || !after) result[before ? 'lacking' : 'added'].push({ section });
    else if (contentOf(before) !== contentOf(after)) result.changed.push({ section, detail: 'content' });
    else if (valueIn(before, 'mode') !== valueIn(after, 'mode'))
      result.changed.push({ section, detail: `mode ${valueIn(before, 'mode')} → ${valueIn(after, 'mode')}` });
  }
  return { ...result, install: { first: installCommands(result.added), second: installCommands(result.lacking) } };
}

type Items = Map<string, { detail: string; origin?: string }>;

/** Origins are not compared, since older snapshots have none. */
function itemsOf(section: SnapshotSection | undefined): Items {
  const isPackages = COLLECTORS.some((collector) => collector.section === section?.name);
  return new Map(
    section?.items.map(([item = '', ...rest]) => [
      item,
      isPackages ? { detail: rest[0] ?? '', origin: rest[1] } : { detail: rest.join(' ') },
    ]),
  );
}

function onlyIn(these: Items, others: Items, section: string): Difference[] {
  return [...these]
    .filter(([item, { origin }]) => !others.has(item) && origin !== DEPENDENCY)
    .map(([item, { origin }]) => (origin ? { section, item, detail: origin } : { section, item }));
}

/** The registry may hold someone else's package under the name of one that came from a path or from git. */
function installName({ item, detail: origin }: Difference): string | undefined {
  if (!origin) return item;
  return origin.startsWith(TAP) ? `${origin.slice(TAP.length)}/${item}` : undefined;
}

/** The digest lets a slim snapshot be compared with a full one. */
function contentOf(section: SnapshotSection): string {
  return valueIn(section, 'sha256') ?? JSON.stringify([section.pairs, section.text]);
}

function installCommands(missing: Difference[]): string[] {
  return COLLECTORS.flatMap(({ section, install, many }) => {
    // A snapshot may come from anywhere, and a name must not be mistaken for an option.
    const names = missing
      .filter((difference) => difference.section === section)
      .map(installName)
      .flatMap((name) => (name && /^[\w@][^\0-\x1f]*$/.test(name) ? bash.quote(name) : []));
    return (many && names.length > 0 ? [names.join(' ')] : names).map((name) => `${install} ${name}`);
  });
}
