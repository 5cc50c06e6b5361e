import type { Hooks } from '../hooks.ts';
import { nushellDialect } from './dialect.ts';
import hints from './hints.nu?raw';
import script from './hooks.nu?raw';
import { WITHOUT_SIGIL } from './syntax.ts';

const BUILT_IN_CALL = /%((?:date|into|path|scope|split|str) [a-z]+|[a-z-]+)/g;

export const hooks: Hooks = {
  unsupported: () => ({
    parts: ['guard', 'secrets', 'record', 'corrections'],
    reason: "Nushell's hooks can neither cancel a line nor keep it out of the history",
  }),
  script({ parts, filter, dataFile, noticesFile }) {
    const { quote } = nushellDialect;
    // Versions without `%` must call commands by name. On macOS, `open` is often an alias for the system's program.
    const fallback = hints.replace(/^#.*\n/gm, '').replace('%open --raw', '^cat');
    const calls = new Set([...fallback.matchAll(BUILT_IN_CALL)].map(([, name]) => quote(name!)));
    return `const _coach_parts = [${parts.join(' ')}]
const _coach_data = ${quote(dataFile)}
const _coach_log_file = ${quote(noticesFile)}
const _coach_risky = ${quote(`(?i:${filter.risky})|${filter.riskyCased}`)}
const _coach_without_sigil = ${quote(WITHOUT_SIGIL.source)}
const _coach_fallback_calls = [${[...calls].join(' ')}]
const _coach_hints = r#'\n${hints}'#
const _coach_fallback = r#'${fallback.replace(BUILT_IN_CALL, '$1')}'#

${script}`;
  },
};
