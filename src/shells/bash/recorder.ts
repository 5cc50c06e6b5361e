import { readXtrace } from '../posix/xtrace.ts';
import type { Recorder } from '../state.ts';
import { probe } from './probe.ts';

const START = `exec 19>>"$COACH_SCRATCH/log"
BASH_XTRACEFD=19
PS4=$'+\\x1f\${EPOCHREALTIME-}\\x1f\${BASH_SOURCE-}\\x1f\${LINENO}\\x1f\${#BASH_SOURCE[@]}\\x1f\${PWD-}\\x1f'
set -x`;

/** The record of the probe's DEBUG trap, which comes before each of the user's commands. */
const HISTORY_TRAP = /^.*\x1fcase (?:\$\{HISTFILE-\}|\$BASH_COMMAND) in\n/gm;

export const recorder: Recorder = {
  // The probe loads the user's files. Its report is not waited for.
  launch(start) {
    const launch = probe(start);
    return { ...launch, files: { 'probe.bash': `${START}\n${launch.files['probe.bash']}\n\\builtin kill -KILL $$\n` } };
  },
  // bash 3 has no BASH_XTRACEFD.
  read: ({ log, stderr }) => readXtrace((log || stderr).replace(HISTORY_TRAP, '')),
};
