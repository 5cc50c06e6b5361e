import { IS_WINDOWS } from '../../system/paths.ts';
import type { Probe } from '../state.ts';
import script from './probe.ps1?raw';

export const QUIET_START = {
  POWERSHELL_TELEMETRY_OPTOUT: '1',
  POWERSHELL_UPDATECHECK: 'Off',
  // A shell that is killed would leave its debugging pipes and sockets in the temporary folder.
  DOTNET_EnableDiagnostics: '0',
  POWERSHELL_DIAGNOSTICS_OPTOUT: '1',
};

/** `-ExecutionPolicy` holds for one window and its child processes, through this variable. A new window lacks it. */
const NEW_WINDOW = { ...QUIET_START, PSExecutionPolicyPreference: undefined };

/** The code that runs a file of the scratch folder. An execution policy applies to script files, but not to their text. */
export function runScratchFile(name: string, operator: '&' | '.'): string {
  return `${operator} ([scriptblock]::Create([IO.File]::ReadAllText([IO.Path]::Combine($env:COACH_SCRATCH, '${name}'))))`;
}

/** The execution policy is left as it is, since a profile that it blocks must not seem to load. */
export const probe: Probe = ({ login }) => ({
  args: [
    ...(login && !IS_WINDOWS ? ['-Login'] : []),
    '-NoLogo',
    '-NonInteractive',
    '-Command',
    runScratchFile('probe.ps1', '&'),
  ],
  files: { 'probe.ps1': script },
  env: NEW_WINDOW,
});
