import path from 'node:path';
import { homePath, statOf } from '../../system/paths.ts';
import { lineNumbers, tryReadText } from '../../system/text.ts';
import type { Recorder, TraceEvent } from '../state.ts';
import { lex } from '../syntax/lexer.ts';
import { fishSyntax } from './syntax.ts';

const STOCK = /\/(?:share|etc)\/fish\/(?!vendor)/;

export const recorder: Recorder = {
  // Any other way out runs the fish_exit handlers.
  launch: ({ folder, login }) => ({
    args: [
      '--private',
      `--profile-startup=${folder}/profile`,
      `--debug-output=${folder}/log`,
      login ? '-lic' : '-ic',
      "/bin/sh -c 'kill -KILL $PPID'",
    ],
    files: {},
    env: { fish_trace: '1' },
  }),
  read({ log, profile }) {
    const files = sourcedIn(log);
    return {
      files,
      events: eventsIn(
        profile,
        files.filter((file) => !STOCK.test(file)),
      ),
    };
  },
};

/** fish autoloads with `source` too. */
function sourcedIn(log: string): string[] {
  const files = new Set<string>();
  let folder = homePath();
  for (const [, program, operands = ''] of log.matchAll(/^-*> (?:builtin )?(source|\.|cd) (?:-- )?(.*)$/gm)) {
    const [target] = lex(operands, fishSyntax).tokens;
    if (target?.kind !== 'word') continue;
    if (program !== 'cd') files.add(path.resolve(folder, target.value));
    // The `cd` function is traced, and then the builtin that it calls.
    else if (statOf(path.resolve(folder, target.value))) folder = path.resolve(folder, target.value);
  }
  return [...files];
}

/** fish's profile has each command's text and own time, and no place, so the text is looked up in the files. */
function eventsIn(profile: string, files: string[]): TraceEvent[] {
  const indexed = files.map((file) => {
    const text = tryReadText(file) ?? '';
    return { file, text, lineAt: lineNumbers(text) };
  });
  const events: TraceEvent[] = [];
  let time = 0;
  for (const [, own, dashes = '', command = ''] of profile.matchAll(/^(\d+)\t\d+\t(-*)> (.*)$/gm)) {
    const text = command.replace(/\.\.\.$/, '');
    const holds = (candidate: (typeof indexed)[number]): boolean => candidate.text.includes(text);
    const found =
      indexed.find((candidate) => candidate.file === events.at(-1)?.file && holds(candidate)) ?? indexed.find(holds);
    events.push({
      time,
      file: found?.file ?? '',
      line: found?.lineAt(found.text.indexOf(text)) ?? 0,
      depth: dashes.length,
      isSource: /^(?:and |builtin )?(?:source|\.) /.test(command),
    });
    time += Number(own) / 1000;
  }
  return events.length === 0 ? [] : [...events, { time, file: '', line: 0, depth: 0, isSource: false }];
}
