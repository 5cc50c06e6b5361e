// What earlier reports said, so that the next one leaves it out, and when they were made.

import * as z from 'zod/mini';
import { localDay, midnight } from '../../system/dates.ts';
import { sha256 } from '../../system/digest.ts';
import { ownPath } from '../../system/own-files.ts';
import { readStored } from '../../system/stored.ts';
import { writePrivate } from '../../system/write.ts';
import type { Finding } from './finding.ts';
import { DAYS } from './period.ts';

const VERSION = 1;
const HASH_LENGTH = 6;

const reportSchema = z.object({ day: z.string(), findings: z.array(z.string()) });
const schema = z.object({ series: z.record(z.string(), z.array(reportSchema)) });
type Stored = z.infer<typeof schema>['series'];

function hash(parts: unknown[]): string {
  return sha256(JSON.stringify(parts)).slice(0, HASH_LENGTH);
}

/** Reports with the same `identity` form a series. A scheduled report thus hides nothing from one that is asked for. */
export class EarlierReports {
  private readonly key: string;
  private readonly now: Date;
  private readonly today: string;
  private readonly all: Stored;

  constructor(identity: unknown[], now: Date) {
    this.key = hash(identity);
    this.now = now;
    this.today = localDay(now.getTime() / 1000);
    const fix = 'Until you delete it, reports may repeat themselves.';
    const format = { what: 'The record of earlier findings', version: VERSION, schema, fix };
    this.all = readStored(ownPath('findings'), format)?.series ?? {};
  }

  /** A report that is dated in the future, after a wrong clock, does not hold the next one back. */
  isDue(): boolean {
    const weekAgo = localDay(midnight(this.now, -DAYS));
    return !this.all[this.key]?.some(({ day }) => day > weekAgo && day <= this.today);
  }

  wasReported({ kind, subject }: Finding): boolean {
    return this.last()[0]?.findings.includes(hash([kind, subject])) ?? false;
  }

  save(findings: Finding[]): void {
    const latest = { day: this.today, findings: findings.map(({ kind, subject }) => hash([kind, subject])) };
    const series = { ...this.all, [this.key]: [...this.last(), latest] };
    writePrivate(ownPath('findings'), JSON.stringify({ version: VERSION, series }));
  }

  /** From an earlier day, so that a second report on one day says the same. */
  private last(): Stored[string] {
    return (this.all[this.key] ?? []).filter(({ day }) => day < this.today).slice(-1);
  }
}
