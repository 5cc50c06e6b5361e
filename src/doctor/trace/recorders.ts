import fs from 'node:fs';
import path from 'node:path';
import { lineNumbers } from '../../files/text.ts';
import { DIALECTS } from '../../shell/dialects/index.ts';
import type { LoadedFile } from '../../startup/trace.ts';

/** One command that the shell ran. */
export interface Event {
  /** Milliseconds from any fixed moment. */
  time: number;
  file: string;
  line: number;
  /** How deep in sourced files and functions it ran. */
  depth: number;
  isSource: boolean;
}

export interface Recorder {
  /** The shell's arguments. It may write files into `scratch`, and leaves its record in `log`. */
  start(log: string, scratch: string, entryFiles: string[], login: boolean): string[];
  events(log: string, files: LoadedFile[]): Event[];
}

const { quote } = DIALECTS.bash;
const RECORD = /\x1f([\d.,]+)\x1f([^\x1f\n]*)\x1f(\d+)\x1f(\d+)\x1f((?:builtin |\\)?(?:source|'?\.'?) )?/g;

function sourceLines(files: string[]): string {
  return files.map((file) => `source ${quote(file)}`).join('\n');
}

function xtraceEvents(log: string): Event[] {
  return [...log.matchAll(RECORD)].map(([, time = '', file = '', line, depth, source]) => ({
    time: Number(time.replace(',', '.')) * 1000,
    file,
    line: Number(line),
    depth: Number(depth),
    isSource: source !== undefined,
  }));
}

const bash: Recorder = {
  start(log, scratch, entryFiles) {
    // Assigning HISTFILESIZE cuts the file that HISTFILE names at once, so that name is pinned first.
    const script = `readonly HISTFILE=${quote(path.join(scratch, 'history'))}
exec 19>>${quote(log)}
BASH_XTRACEFD=19
PS4=$'+\\x1f\${EPOCHREALTIME-}\\x1f\${BASH_SOURCE-}\\x1f\${LINENO}\\x1f\${#BASH_SOURCE[@]}\\x1f'
set -x
${sourceLines(entryFiles)}
:
`;
    fs.writeFileSync(path.join(scratch, 'rc'), script);
    return ['--rcfile', path.join(scratch, 'rc'), '-i', '-c', ''];
  },
  events: xtraceEvents,
};

const zsh: Recorder = {
  // With -f zsh reads no file unasked, and saves no history as it exits.
  start: (log, _, entryFiles, login) => [
    '-f',
    login ? '-il' : '-i',
    '-c',
    `exec 2>>${quote(log)}\nPS4=$'+\\x1f%D{%s.%6.}\\x1f%x\\x1f%I\\x1f%e\\x1f'\nset -x\n${sourceLines(entryFiles)}\nunset HISTFILE`,
  ],
  events: xtraceEvents,
};

const fish: Recorder = {
  start: (log, _, __, login) => ['--private', `--profile-startup=${log}`, login ? '-il' : '-i', '-c', ''],
  // fish's profile has each command's text and own time, and no place, so the text is looked up in the files.
  events(log, files) {
    const indexed = files.map(({ file, text }) => ({ file, text, lineAt: lineNumbers(text) }));
    const events: Event[] = [];
    let time = 0;
    for (const [, own, dashes = '', command = ''] of log.matchAll(/^(\d+)\t\d+\t(-*)> (.*)$/gm)) {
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
  },
};

export const RECORDERS = { bash, zsh, fish };
