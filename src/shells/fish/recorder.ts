import { lineNumbers } from '../../files/text.ts';
import type { Recorder, TraceEvent } from '../recorder.ts';

export const recorder: Recorder = {
  start: (log, _, __, login) => ['--private', `--profile-startup=${log}`, login ? '-il' : '-i', '-c', ''],
  // fish's profile has each command's text and own time, and no place, so the text is looked up in the files.
  events(log, files) {
    const indexed = files.map(({ file, text }) => ({ file, text, lineAt: lineNumbers(text) }));
    const events: TraceEvent[] = [];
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
