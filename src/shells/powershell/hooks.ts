import escapeStringRegexp from 'escape-string-regexp';
import { type Filter, HOOK_PARTS, type Hooks } from '../hooks.ts';
import { powershellDialect } from './dialect.ts';
import script from './hooks.ps1?raw';

const { quote, path } = powershellDialect;

export const hooks: Hooks = {
  unsupported: (version = '') =>
    /^(?:[1-4]\.|5\.0)/.test(version)
      ? { parts: [...HOOK_PARTS], reason: 'they need PowerShell 5.1 or later' }
      : undefined,
  script: ({ parts, filter, dataFile, locationFile }) => `$_coach_settings = @{
    Parts = ${parts.map(quote).join(', ')}
    Data = ${path(dataFile)}
    Location = ${path(locationFile)}
    Filter = @{
        Risky = ${quote(filter.risky)}
        RiskyCased = ${quote(filter.riskyCased)}
        Sensitive = ${quote(secretPattern(filter))}
        Cased = ${quote(filter.cased)}
        Random = ${filter.random.map(quote).join(', ')}
    }
    Given = @{}
    Handlers = @()
    Depth = 0
}

${script}`,
};

function secretPattern({ keywords, programs, secret }: Filter): string {
  const names = programs.map((name) => escapeStringRegexp(name).replace('\\*', '[a-z0-9_-]*'));
  const program = `(?<![a-z0-9_-])(?!https:)(?:${names.join('|')})(?![a-z0-9_-])`;
  return [...keywords.map(escapeStringRegexp), program, secret].join('|');
}
