import { rotateRecord } from '../../core/history/record-files.ts';
import { findRisksUnfiltered, type RiskWithSaferForm, saferFormOf, withSaferForm } from '../../core/safety/alerts.ts';
import { findGuardedRisks, type GuardedRisk } from '../../core/safety/guard/guard.ts';
import { REVIEW_FIRST, type SaferForm } from '../../core/safety/safer-form.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import { merged, type Severity } from '../../core/secrets/secret.ts';
import type { Definition } from '../../core/startup/trace.ts';
import { isDismissed, readChoices } from '../../core/user/choices.ts';
import { Aliases } from '../../core/user/expansion.ts';
import { secretFinder } from '../../core/user/masking.ts';
import { bash } from '../../shells/bash/bash.ts';
import { shellNamed } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';

const FIELDS_PER_ALIAS = 3;

/** What is wrong with one line. Every text is masked. */
export interface CheckResult {
  /** With its aliases written out. */
  line: string;
  risks: RiskWithSaferForm[];
  secrets: { rule: string; severity: Severity }[];
  /** Why the guard would ask about the line in the current folder, apart from what the user has dismissed. */
  guardedRisks: GuardedRisk[];
  /** Looking took too long, so the text alone decided. */
  timedOut: boolean;
}

export async function checkLine(typed: string, definitions: Definition[], shell: Shell): Promise<CheckResult> {
  const expanded = new Aliases(definitions, shell).expandForSafety(typed);
  const looking = findGuardedRisks(expanded, shell, currentFolder());
  const scrubber = new Scrubber(shell);
  const secrets = merged(secretFinder({ definitions, shell })(typed));
  scrubber.learn(typed, secrets);
  const mask = (text: string): string => scrubber.mask(text);
  const line = mask(expanded);
  // A command with a mask in it would do something else if it were run.
  const withoutSecret = (form: SaferForm): SaferForm =>
    form.command && mask(form.command) !== form.command ? { advice: form.advice ?? REVIEW_FIRST.advice } : form;
  const risks = findRisksUnfiltered(expanded, shell).map((risk) =>
    withSaferForm(risk, withoutSecret(saferFormOf(expanded, shell))),
  );
  const { guardedRisks, timedOut } = await looking;
  // A damaged record of choices must not switch the guard off.
  const choices = guardedRisks.length > 0 ? await readChoices().catch(() => undefined) : undefined;
  const masked = guardedRisks
    .filter(({ rule }) => !choices || !isDismissed(choices, 'alert', rule))
    .map(({ command, losses, account, safer, ...rest }) => ({
      ...rest,
      command: mask(command),
      losses: losses && { ...losses, phrases: losses.phrases.map(mask) },
      account: account && mask(account),
      safer: withoutSecret(safer),
    }));
  return {
    line,
    risks,
    secrets: secrets.map(({ rule, severity }) => ({ rule, severity })),
    guardedRisks: masked,
    timedOut,
  };
}

/** Undefined where the folder has been deleted. */
function currentFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}

/** What would be lost, in short phrases. */
export function atStake({ guardedRisks }: CheckResult): string[] {
  return [
    ...new Set(
      guardedRisks.flatMap(({ losses, account }) => [...(losses?.phrases ?? []), ...(account ? [account] : [])]),
    ),
  ];
}

export function hasFindings({ risks, secrets }: CheckResult): boolean {
  return secrets.length > 0 || risks.some(({ severity }) => severity !== 'low');
}

/**
 * Checks what a hook sends. Installed hooks outlive upgrades, so this never changes: fields that each end in NUL, which are
 * the shell's name, the line, and then for each alias in it `alias` or `global`, its name and its text.
 */
export function checkForHook([name, line = '', ...aliases]: string[]): Promise<CheckResult> {
  const shell = shellNamed(name) ?? bash;
  // Without corrections, this may be the only time that coach runs.
  rotateRecord(shell);
  return checkLine(line, aliasesFromHook(aliases), shell);
}

export function aliasesFromHook([...fields]: string[]): Definition[] {
  const definitions: Definition[] = [];
  while (fields.length >= FIELDS_PER_ALIAS) {
    const [kind, alias, code] = fields.splice(0, FIELDS_PER_ALIAS) as [string, string, string];
    definitions.push({
      kind: 'alias',
      name: alias,
      code,
      global: kind === 'global',
      file: '',
      line: 0,
      certainty: 'always',
    });
  }
  return definitions;
}
