import type { Probe, ShellState } from '../state.ts';
import { parseShellState } from './records.ts';
import { type RunLimits, runSupervised } from './supervised.ts';

const DEFAULT_SECONDS = 5;

/** Starts the user's interactive shell before it returns, and tells what that shell has. It never rejects. */
export async function askShell(
  program: string,
  probe: Probe,
  { login, seconds = DEFAULT_SECONDS, histories = [], jobSeconds }: { login: boolean } & Partial<RunLimits>,
): Promise<ShellState | { failure: string }> {
  const run = await runSupervised(program, (folder) => probe({ folder, login }), { seconds, jobSeconds, histories });
  if ('failure' in run) return run;
  const shellState = parseShellState(run.answer);
  if (!shellState)
    return { failure: run.late ? `did not start within ${seconds} s` : 'ended during start-up, as after exec' };
  for (const name of run.addedVariables) shellState.exported.delete(name);
  return shellState;
}
