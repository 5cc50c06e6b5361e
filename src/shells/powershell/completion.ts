import { type Level, namesOf } from '../completion.ts';

export function completionScript(levels: Level[]): string {
  const rows = levels.flatMap(({ path, words, flags }) => [
    `'${path}' = '${namesOf([...words, ...flags])}'`,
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
