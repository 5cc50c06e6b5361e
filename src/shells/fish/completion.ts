import { knownPaths, type Level } from '../completion.ts';
import { fishDialect } from './dialect.ts';

export function completionScript(levels: Level[]): string {
  const { quote } = fishDialect;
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
