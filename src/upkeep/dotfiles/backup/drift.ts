import { IS_WINDOWS } from '../../../system/paths.ts';
import { collectFiles, inCategories } from '../collect-files.ts';
import { homeName } from '../home.ts';
import { redact } from '../redact.ts';
import { withReferences } from '../references/follow.ts';
import { placeOf, type RegistryEntry } from '../registry.ts';
import type { FollowedFiles } from '../startup/follow.ts';
import type { Backup } from './read.ts';
import { isMaskedHooks } from './restore.ts';

export interface Drift {
  /** `missing` is in the backup alone, and `new` on this machine alone. */
  status: 'same' | 'changed' | 'missing' | 'new' | 'unreadable';
  category: string;
  target: string;
  saved?: Buffer;
  live?: Buffer;
  detail?: string;
}

/** How the live files differ from a backup. They are redacted first where the backup was, so a secret is no difference. */
export function findDrift(
  { manifest, files }: Backup,
  registry: RegistryEntry[],
  categories: string[],
  followed: FollowedFiles,
): Drift[] {
  // What the backup holds is compared whether or not the start-up still loads it.
  const held = files
    .flatMap((file) => placeOf(registry, file) ?? [])
    .map(({ target, entry }) => ({ target, isSpare: false, category: entry.category }));
  const heldTargets = new Set(held.map(({ target }) => target));
  const others = withReferences(followed, registry).files.filter(({ target }) => !heldTargets.has(target));
  const collectedFiles = collectFiles(registry, {
    ...followed,
    leftOut: [],
    files: [...held.filter(({ target }) => homeName(target)), ...others],
  });
  const { files: liveFiles, leftOut } = inCategories(
    manifest.redacted ? redact(collectedFiles) : collectedFiles,
    categories,
  );
  const known = files.flatMap(({ bytes, mode, redacted, ...name }): Drift[] => {
    const place = placeOf(registry, name);
    if (!place || !categories.includes(place.entry.category)) return [];
    const live = liveFiles.find(({ target }) => target === place.target);
    const base = { category: place.entry.category, target: place.target, saved: bytes, live: live?.bytes };
    const problem = leftOut.find(({ target }) => place.target === target || place.target.startsWith(`${target}/`));
    if (!live) return [{ ...base, status: problem ? 'unreadable' : 'missing', detail: problem?.reason }];
    const isUntouched =
      !redacted && collectedFiles.files.some((file) => file.target === place.target && file.bytes.equals(bytes));
    if (!isUntouched && !live.bytes.equals(bytes)) return [{ ...base, status: 'changed' }];
    return [
      mode === undefined || IS_WINDOWS || live.mode === mode
        ? { ...base, status: 'same' }
        : { ...base, live: bytes, status: 'changed', detail: `mode ${mode.toString(8)} → ${live.mode.toString(8)}` },
    ];
  });
  const added = liveFiles.filter(
    ({ entry, target }) =>
      entry.kind !== 'metadata' &&
      manifest.categories.includes(entry.category) &&
      !known.some((other) => other.target === target),
  );
  const incomparable = files.filter(isMaskedHooks).map((file) => placeOf(registry, file)?.target);
  return [
    ...known.filter(({ status, target }) => status !== 'changed' || !incomparable.includes(target)),
    ...added.map(
      ({ entry, target, bytes }): Drift => ({ status: 'new', category: entry.category, target, live: bytes }),
    ),
  ];
}
