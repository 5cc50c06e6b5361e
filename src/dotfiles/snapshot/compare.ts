import { bash } from '../../shells/bash/bash.ts';
import { COLLECTORS } from './collectors.ts';
import { type Section, valueIn } from './dotf.ts';
import { PROBLEMS } from './snapshot.ts';

/** A whole section, or one item of it. */
export interface Difference {
  section: string;
  item?: string;
  detail?: string;
}

/** What the second snapshot adds to, lacks of and changes in the first. */
export interface Comparison {
  added: Difference[];
  lacking: Difference[];
  changed: Difference[];
  /** The commands that would give each machine the packages that only the other has. */
  install: { first: string[]; second: string[] };
  /** Sections that one of the two failed to collect. */
  notCompared: string[];
}

export function compareSnapshots(first: Section[], second: Section[]): Comparison {
  const [a, b] = [first, second].map((sections) => new Map(sections.map((section) => [section.name, section]))) as [
    Map<string, Section>,
    Map<string, Section>,
  ];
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
    const [old, now] = [before, after].map(
      (side) => new Map(side?.items.map(([item = '', ...rest]) => [item, rest.join(' ')])),
    ) as [Map<string, string>, Map<string, string>];
    for (const [item, detail] of now) {
      if (!old.has(item)) result.added.push({ section, item });
      else if (old.get(item) !== detail) result.changed.push({ section, item, detail: `${old.get(item)} → ${detail}` });
    }
    for (const item of old.keys()) if (!now.has(item)) result.lacking.push({ section, item });
    if (old.size + now.size > 0) continue;
    if (!before || !after) result[before ? 'lacking' : 'added'].push({ section });
    else if (contentOf(before) !== contentOf(after)) result.changed.push({ section, detail: 'content' });
    else if (valueIn(before, 'mode') !== valueIn(after, 'mode'))
      result.changed.push({ section, detail: `mode ${valueIn(before, 'mode')} → ${valueIn(after, 'mode')}` });
  }
  return { ...result, install: { first: installCommands(result.added), second: installCommands(result.lacking) } };
}

/** The digest lets a slim snapshot be compared with a full one. */
function contentOf(section: Section): string {
  return valueIn(section, 'sha256') ?? JSON.stringify([section.pairs, section.text]);
}

function installCommands(missing: Difference[]): string[] {
  return COLLECTORS.flatMap(({ section, install, many }) => {
    // A snapshot may come from anywhere, and a name must not pass for an option.
    const names = missing.flatMap(({ section: other, item }) =>
      other === section && item && /^[\w@][^\0-\x1f]*$/.test(item) ? bash.quote(item) : [],
    );
    return (many && names.length > 0 ? [names.join(' ')] : names).map((name) => `${install} ${name}`);
  });
}
