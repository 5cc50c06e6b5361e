import { DIALECTS } from '../shell/dialects/index.ts';
import type { Shell } from '../shell/shells.ts';
import type { Level } from './spec.ts';

const names = (items: { name: string }[]): string => items.map(({ name }) => name).join(' ');

/** The `case` arms that bash and zsh share: for the flag before the cursor, then for the command itself. */
function caseArms(
  levels: Level[],
  offer: (words: string) => string,
  paths: string,
  atLevel: (level: Level) => string,
): string {
  const afterFlags = levels.flatMap(({ path, flags }) =>
    flags
      .filter(({ value }) => value !== 'none')
      .map(
        ({ name, value }) =>
          `    '${path}:${name}') ${Array.isArray(value) ? offer(value.join(' ')) : value === 'path' ? paths : ':'} ;;`,
      ),
  );
  return [...afterFlags, ...levels.map((level) => `    '${level.path}:'*) ${atLevel(level)} ;;`)].join('\n');
}

function knownPaths(levels: Level[]): string {
  return levels
    .slice(1)
    .map(({ path }) => `'${path}'`)
    .join('|');
}

function bash(levels: Level[]): string {
  const offer = (words: string): string => `words='${words}'`;
  const atLevel = ({ words, flags, takesPaths }: Level): string =>
    `if [[ $current == -* ]]; then ${offer(names(flags))}; else ${takesPaths ? 'return' : offer(names(words))}; fi`;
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

function zsh(levels: Level[]): string {
  const described = (items: { name: string; description: string }[]): string =>
    `items=(${items.map(({ name, description }) => DIALECTS.zsh.quote(`${name}:${description}`)).join(' ')})`;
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

function fish(levels: Level[]): string {
  const { quote } = DIALECTS.fish;
  const lines = levels.flatMap(({ path, words, flags, takesPaths }) => {
    const start = `complete -c coach -n "__coach_at '${path}'"`;
    const flagLines = flags.map(
      ({ name, description, value }) =>
        `${start} ${name.startsWith('--') ? '-l' : '-s'} ${name.replace(/^-+/, '')}${Array.isArray(value) ? ` -x -a '${value.join(' ')}'` : { none: '', path: ' -r -F', text: ' -x' }[value]} -d ${quote(description)}`,
    );
    return [
      ...words.map(({ name, description }) => `${start} -a ${name} -d ${quote(description)}`),
      ...flagLines,
      ...(takesPaths ? [`${start} -F`] : []),
    ];
  });
  return `function __coach_at
    set -l at coach
    for word in (commandline -opc)[2..]
        contains -- "$at $word" ${knownPaths(levels).replaceAll('|', ' ')}; and set at "$at $word"
    end
    test "$at" = $argv[1]
end
complete -c coach -f
${lines.join('\n')}`;
}

function powershell(levels: Level[]): string {
  const rows = levels.flatMap(({ path, words, flags }) => [
    `'${path}' = '${names([...words, ...flags])}'`,
    ...flags
      .filter(({ value }) => value !== 'none')
      .map(({ name, value }) => `'${path}:${name}' = '${Array.isArray(value) ? value.join(' ') : ''}'`),
  ]);
  return `Register-ArgumentCompleter -Native -CommandName coach -ScriptBlock {
    param($current, $ast, $cursor)
    $offers = @{
        ${rows.join('\n        ')}
    }
    $at = 'coach'
    $previous = ''
    foreach ($element in $ast.CommandElements) {
        if ($element.Extent.EndOffset -ge $cursor) { break }
        $previous = $element.Extent.Text
        if ($offers.ContainsKey($at + ' ' + $previous)) { $at = $at + ' ' + $previous }
    }
    if ($offers.ContainsKey($at + ':' + $previous)) { $at = $at + ':' + $previous }
    $offers[$at].Split(' ') | Where-Object { $_ -and $_.StartsWith($current) }
}`;
}

export const COMPLETION_SCRIPTS: Record<Shell, (levels: Level[]) => string> = { bash, zsh, fish, powershell };
