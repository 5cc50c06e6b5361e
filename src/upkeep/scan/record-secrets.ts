import { hookFileKind } from '../../core/history/formats.ts';
import { RECORD_ESCAPE, unescapeField } from '../../core/history/readers/record.ts';
import { type Secret, shifted } from '../../core/secrets/secret.ts';
import type { HistoryReading } from './history-secrets.ts';

type Find = HistoryReading['find'];

const FOLDER_FIELD = 6;
const AS_ARGUMENT = 'cd ';

/** How to read the record or the corrections table. Each field is read alone, so that a mask never takes in a tab. */
export function recordReading(file: string, find: Find): HistoryReading {
  const isRecord = hookFileKind(file) === 'record';
  const findInRow = (row: string): Secret[] => {
    let next = 0;
    return row.split('\t').flatMap((field, index, { length }) => {
      const start = next;
      next += field.length + 1;
      if (!isRecord) return shifted(find(field), start);
      // Only a torn row may have its text in another place.
      if (index < FOLDER_FIELD && length > FOLDER_FIELD) return [];
      const lead = index === FOLDER_FIELD ? AS_ARGUMENT : '';
      return shifted(findInField(lead + field, find), start - lead.length);
    });
  };
  // Like Nushell's history, both have one entry a line.
  return { format: 'nushell', find: findInRow };
}

function findInField(field: string, find: Find): Secret[] {
  const escapedAt = [...field.matchAll(RECORD_ESCAPE)].map(({ index }, count) => index - count);
  const stored = (offset: number): number => offset + escapedAt.filter((at) => at < offset).length;
  return find(unescapeField(field)).map((secret) => ({
    ...secret,
    start: stored(secret.start),
    end: stored(secret.end),
  }));
}
