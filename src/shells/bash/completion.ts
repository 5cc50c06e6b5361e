import { knownPaths, type Level, namesOf } from '../completion.ts';
import { caseArms } from '../posix/completion.ts';

export function completionScript(levels: Level[]): string {
  const offer = (words: string): string => `words='${words}'`;
  const atLevel = ({ words, flags, takesPaths }: Level): string =>
    `if [[ $current == -* ]]; then ${offer(namesOf(flags))}; else ${takesPaths ? 'return' : offer(namesOf(words))}; fi`;
  return `_coach() {
  local at=coach word words='' current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD - 1]}
  # bash splits --flag=value into three words.
  if [[ $current == = ]]; then current=''; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case "$at $word" in ${knownPaths(levels)}) at="$at $word" ;; esac
  done
  COMPREPLY=()
  case "$at:$previous" in
${caseArms(levels, offer, 'return', atLevel)}
  esac
  compopt +o default 2>/dev/null
  for word in $words; do
    if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
  done
}
complete -o default -F _coach coach`;
}
