import escapeStringRegexp from 'escape-string-regexp';
import { type Filter, type Hooks, needsVersion } from '../hooks.ts';
import { powershellDialect } from './dialect.ts';
import script from './hooks.ps1?raw';
import correctionsScript from './hooks-corrections.ps1?raw';
import hintsScript from './hooks-hints.ps1?raw';
import recordScript from './hooks-record.ps1?raw';
import { QUIET_START, runScratchFile } from './probe.ts';
import trialScript from './trial.ps1?raw';

const { quote, path } = powershellDialect;

export const hooks: Hooks = {
  unsupported: needsVersion('PowerShell 5.1', /^(?:[1-4]\.|5\.0)/),
  trial: ({ login }) => ({
    args: [...(login ? ['-Login'] : []), '-NoLogo', '-NoExit', '-Command', runScratchFile('trial.ps1', '.')],
    files: { 'trial.ps1': trialScript },
    env: QUIET_START,
  }),
  trialLines: {
    alias: (name, command) => `function ${name} { ${command} @args }`,
    withVariable: (name, value, command) => `$env:${name} = '${value}'; ${command}`,
    risky: 'if ($false) { dropdb coach_trial }',
    // PSReadLine asks where the cursor is.
    readySign: '\x1b[6n',
  },
  script: ({
    parts,
    filter,
    dataFile,
    noticesFile,
    locationFile,
    recordFile,
    correctionsFile,
    mistakes,
  }) => `$_coach_settings = @{
    Parts = ${parts.map(quote).join(', ')}
    Data = ${path(dataFile)}
    Notices = ${path(noticesFile)}
    Location = ${path(locationFile)}
    Record = ${path(recordFile)}
    Table = ${path(correctionsFile)}
    Mistakes = ${quote(mistakes)}
    Filter = @{
        Risky = ${quote(filter.risky)}
        RiskyCased = ${quote(filter.riskyCased)}
        Sensitive = ${quote(secretPattern(filter))}
        Cased = ${quote(filter.cased)}
        Random = ${filter.random.map(quote).join(', ')}
    }
    Handlers = @()
    KeptOut = @{}
    Depth = 0
    CorrectionsCode = @'
${correctionsScript}'@
}

${hintsScript}
${recordScript}
${script}`,
};

function secretPattern({ keywords, programs, secret }: Filter): string {
  const names = programs.map((name) => escapeStringRegexp(name).replace('\\*', '[a-z0-9_-]*'));
  const program = `(?<![a-z0-9_-])(?!https:)(?:${names.join('|')})(?![a-z0-9_-])`;
  return [...keywords.map(escapeStringRegexp), program, secret].join('|');
}
