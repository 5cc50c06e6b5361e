import fs from 'node:fs';
import path from 'node:path';
import { posixDialect } from '../posix/dialect.ts';
import { sourceLines, xtraceEvents } from '../posix/xtrace.ts';
import type { Recorder } from '../recorder.ts';

export const recorder: Recorder = {
  start(log, scratch, entryFiles) {
    // Assigning HISTFILESIZE cuts the file that HISTFILE names at once, so that name is pinned first.
    const script = `readonly HISTFILE=${posixDialect.quote(path.join(scratch, 'history'))}
exec 19>>${posixDialect.quote(log)}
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
