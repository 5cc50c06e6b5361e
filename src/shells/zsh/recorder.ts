import { posixDialect } from '../posix/dialect.ts';
import { sourceLines, xtraceEvents } from '../posix/xtrace.ts';
import type { Recorder } from '../recorder.ts';

export const recorder: Recorder = {
  // With -f zsh reads no file unasked, and saves no history as it exits.
  start: (log, _, entryFiles, login) => [
    '-f',
    login ? '-il' : '-i',
    '-c',
    `exec 2>>${posixDialect.quote(log)}\nPS4=$'+\\x1f%D{%s.%6.}\\x1f%x\\x1f%I\\x1f%e\\x1f'\nset -x\n${sourceLines(entryFiles)}\nunset HISTFILE`,
  ],
  events: xtraceEvents,
};
