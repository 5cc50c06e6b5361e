import { terminalRc } from '../../../coaching/aliases/loading.ts';
import { HOOKS_MARKER_FUNCTION, secretCopyWarnings } from '../../../coaching/hooks/install.ts';
import { hooksFile, installCommand, partsIn } from '../../../coaching/hooks/script.ts';
import { type TestablePart, testableParts, tryHooks } from '../../../coaching/hooks/trial.ts';
import type { ShellSetup } from '../../../core/startup/setup.ts';
import type { HookPart } from '../../../shells/hooks.ts';
import { tryReadText } from '../../../system/text.ts';
import type { Problem } from '../finding.ts';
import { maskerFor } from '../masking.ts';

export interface TriedPart {
  part: HookPart;
  status: 'working' | 'not working' | 'not tried';
  /** Why it was not tried. */
  reason?: string;
}

const NAMES: Record<TestablePart, string> = {
  hints: 'The hints do',
  guard: 'The guard does',
  secrets: 'The secret filter does',
};

/** Tries the hooks in a terminal, if the user has any. `skipped` is the reason not to start the shell. */
export async function traceHooks(
  setup: ShellSetup,
  { skipped, ...start }: { login: boolean; seconds: number; skipped?: string },
): Promise<{ hooks: TriedPart[]; findings: Problem[] }> {
  const { shell, shellState } = setup;
  const installed = partsIn(tryReadText(hooksFile(shell)) ?? '');
  if (!installed && !shellState?.definitions.some(({ name }) => name === HOOKS_MARKER_FUNCTION))
    return { hooks: [], findings: [] };
  const trial = skipped ? { failure: skipped } : await tryHooks(setup, start);
  if ('failure' in trial)
    return {
      hooks: testableParts(installed ?? []).map((part) => ({ part, status: 'not tried', reason: `${trial.failure}.` })),
      findings: [],
    };

  const parts = trial.loaded.length > 0 ? trial.loaded : testableParts(installed ?? []);
  const hooks = parts.map((part): TriedPart => {
    const { status, detail } = trial.results[part];
    return { part, status, reason: status === 'not tried' ? detail : undefined };
  });
  const at = { file: terminalRc(setup) };
  const mask = maskerFor(setup);
  const warning = { check: 'hooks-not-working', severity: 'warning', at } as const;
  if (trial.loaded.length === 0) {
    const message = 'The hooks are installed, but a new terminal does not load them.';
    return { hooks, findings: installed ? [{ ...warning, message, fix: installCommand(shell, installed) }] : [] };
  }
  const failures = parts.flatMap((part) => {
    const { status, detail, message } = trial.results[part];
    if (status !== 'not working') return [];
    return {
      ...warning,
      message: `${NAMES[part]} not work in a new terminal. ${detail}${message ? ` The hooks said: ${mask(message)}` : ''}`,
      instruction: message
        ? 'Change the setting that the hooks name.'
        : 'Load the hooks last, and look for a plugin or setting that overrides them.',
    };
  });
  const copies = secretCopyWarnings({ parts, hasAtuin: false }, trial).map(
    (message): Problem => ({
      check: 'hooks-secret-copied',
      severity: 'advice',
      at,
      message,
      instruction: 'Find the tool that records commands, and give it a filter of its own.',
    }),
  );
  return { hooks, findings: [...failures, ...copies] };
}
