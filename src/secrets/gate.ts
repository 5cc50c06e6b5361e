import os from 'node:os';
import path from 'node:path';
import { homePath } from '../files/paths.ts';
import type { Shell } from '../shells/shell.ts';
import { findDoubtful } from './doubtful.ts';
import { findIdentities, type Identity, type IdentityKind } from './identities.ts';
import { Scrubber } from './scrubber.ts';
import { MASK, masked } from './secret.ts';

declare const scrubbed: unique symbol;

/** Text that may leave the machine. Only a Gate makes it, and a backend accepts nothing else. */
export type Scrubbed = string & { readonly [scrubbed]: true };

/** One line of a prompt. Every text in it is taken for a command. */
export type Row = Record<string, string | string[] | number | boolean>;

export interface Withheld {
  secrets: number;
  /** Values that only look like passwords. */
  doubtful: number;
  identities: Partial<Record<IdentityKind, number>>;
}

export const PLACEHOLDER = /__(?:HOME|USER|HOST|EMAIL|IP|KEY)(?:_\d+)?__/g;

/** The way out of the machine: it masks secrets for good, and swaps names for placeholders that it can restore. */
export class Gate {
  readonly withheld: Withheld = { secrets: 0, doubtful: 0, identities: {} };
  private readonly kinds = new Map<string, IdentityKind>();
  private readonly placeholders = new Map<string, string>();
  private readonly lines = new Map<Row, string>();
  private readonly identities: RegExp;
  private readonly shell: Shell;

  /** All rows are read first, so that a value found in one is withheld from the others too. */
  constructor(rows: Row[], shell: Shell) {
    this.shell = shell;
    const scrubber = new Scrubber(shell);
    const texts = [
      ...new Set(rows.flatMap((row) => Object.values(row).flat()).filter((value) => typeof value === 'string')),
    ];
    for (const text of texts) scrubber.learn(text);
    const clean = texts.map((text) => scrubber.mask(text));
    for (const [kind, value] of [...ownIdentities(), ...clean.flatMap((text) => findIdentities(text, shell))])
      if (!this.kinds.has(value)) this.kinds.set(value, kind);
    this.identities = anyOf([...this.kinds.keys()]);
    const doubts = clean.map((text) =>
      scrubber.learn(
        text,
        findDoubtful(text, shell).filter(({ value = '' }) => !this.isMostlyIdentity(value)),
      ),
    );
    const concealed = new Map(
      texts.map((text, index) => [
        text,
        this.conceal(masked(clean[index]!, scrubber.withKnown(clean[index]!, doubts[index]!))),
      ]),
    );
    const masks = (list: Iterable<string>): number => [...list].join('\n').split(MASK).length - 1;
    this.withheld.secrets = masks(clean);
    this.withheld.doubtful = masks(concealed.values()) - this.withheld.secrets;
    for (const row of rows)
      this.lines.set(
        row,
        JSON.stringify(row, (_, value) => (typeof value === 'string' ? concealed.get(value) : value)),
      );
  }

  /** Fills one of coach's own templates with some of the rows that the gate was made with. */
  prompt(template: string, rows: Row[], top = 0): Scrubbed {
    const fields: Record<string, string> = {
      shell: this.shell.name,
      top: String(top),
      rows: rows.map((row) => this.lines.get(row)).join('\n'),
    };
    return template.replace(/\{\{(\w+)\}\}/g, (_, name: string) => fields[name] ?? '') as Scrubbed;
  }

  /** Puts names and addresses back into a reply. Secrets have no placeholder, so they cannot come back. */
  restore(text: string): string {
    const values = new Map([...this.placeholders].map(([value, placeholder]) => [placeholder, value]));
    return text.replace(PLACEHOLDER, (placeholder) => values.get(placeholder) ?? placeholder);
  }

  /** A host such as `web01.corp` looks like a password, but as a placeholder it can be restored. */
  private isMostlyIdentity(value: string): boolean {
    const rest = value.replace(this.identities, '');
    return rest !== value && rest.replace(/\W/g, '').length <= 5;
  }

  private conceal(text: string): string {
    return text.replace(this.identities, (value) => {
      const kind = this.kinds.get(value)!;
      if (!this.placeholders.has(value)) {
        const count = (this.withheld.identities[kind] ?? 0) + 1;
        this.withheld.identities[kind] = count;
        this.placeholders.set(value, kind === 'HOME' ? '__HOME__' : `__${kind}_${count}__`);
      }
      return this.placeholders.get(value)!;
    });
  }
}

/** Matches the longest of the values that stands as a word of its own, or right after a flag as in `-hHOST`. */
function anyOf(values: string[]): RegExp {
  const alternatives = values
    .toSorted((a, b) => b.length - a.length)
    .map(
      (value) =>
        `${/^[A-Za-z\d]/.test(value) ? '(?:(?<![A-Za-z\\d])|(?<= -[A-Za-z]))' : ''}${value.replace(/\W/g, '\\$&')}`,
    );
  return new RegExp(`(?:${alternatives.join('|') || '(?!)'})(?![A-Za-z\\d])`, 'g');
}

function ownIdentities(): Identity[] {
  const host = os.hostname();
  const users = [process.env.USER, process.env.LOGNAME, process.env.USERNAME, accountName(), path.basename(homePath())];
  const own: Identity[] = [
    ['HOME', homePath()],
    ['HOST', host],
    ['HOST', host.split('.')[0]!],
    ...users.map((user): Identity => ['USER', user ?? '']),
  ];
  return own.filter(([, value]) => value.length > 1 && value !== 'root' && value !== 'localhost');
}

function accountName(): string | undefined {
  try {
    return os.userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return undefined;
  }
}
