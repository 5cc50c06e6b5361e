import { knownPaths, type Level } from '../completion.ts';
import { caseArms } from '../posix/completion.ts';
import { posixDialect } from '../posix/dialect.ts';

export function completionScript(levels: Level[]): string {
  const described = (items: { name: string; description: string }[]): string =>
    `items=(${items.map(({ name, description }) => posixDialect.quote(`${name}:${description}`)).join(' ')})`;
  const atLevel = ({ words, flags, takesPaths }: Level): string =>
    `if [[ $PREFIX == -* ]]; then ${described(flags)}; else ${takesPaths ? '_files' : described(words)}; fi`;
  return `#compdef coach
_coach() {
  local at=coach word previous=\${words[CURRENT - 1]}
  local -a items
  if compset -P '--*='; then previous=\${IPREFIX%=}; fi
  for word in "\${(@)words[2,CURRENT-1]}"; do
    case "$at $word" in ${knownPaths(levels)}) at="$at $word" ;; esac
  done
  case "$at:$previous" in
${caseArms(levels, (words) => `items=(${words})`, '_files', atLevel)}
  esac
  if (( $#items )); then _describe coach items; fi
}
if [[ \${funcstack[1]-} == _coach ]]; then _coach "$@"; else compdef _coach coach; fi`;
}
