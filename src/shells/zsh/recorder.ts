import { readXtrace } from '../posix/xtrace.ts';
import type { Recorder } from '../state.ts';

export const recorder: Recorder = {
  // Any other way out runs zshexit and may save the history.
  launch: ({ login }) => ({
    args: ['-x', '-o', 'sourcetrace', login ? '-lic' : '-ic', '\\builtin \\kill -KILL $$'],
    files: {},
    env: { PS4: '+\x1f%D{%s.%6.}\x1f%x\x1f%I\x1f%e\x1f%d\x1f' },
  }),
  read: ({ stderr }) => readXtrace(stderr),
};
