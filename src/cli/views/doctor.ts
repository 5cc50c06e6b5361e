import { tildePath } from '../../system/paths.ts';
import { type Finding, LEVELS } from '../../upkeep/doctor/finding.ts';
import type { FileTime } from '../../upkeep/doctor/trace/timings.ts';
import type { TraceResult } from '../../upkeep/doctor/trace/trace.ts';
import {
  code,
  type Document,
  type DocumentBlocks,
  figure,
  paragraph,
  type Section,
  section,
  type Text,
  table,
  toned,
} from './document.ts';
import { number, plural } from './text.ts';
import { clip } from './width.ts';

export interface DoctorView {
  shell: string;
  filesRead: string[];
  /** Lines that run code which was not read. */
  notFollowed: { file: string; line: number }[];
  findings: Finding[];
  trace?: TraceResult;
}

const NOUNS = { error: ['error'], warning: ['warning'], advice: ['piece of advice', 'pieces of advice'] } as const;

function place({ file, line }: { file: string; line: number | null }): string {
  return `${tildePath(file)}${line === null ? '' : `:${line}`}`;
}

const PLACES_SHOWN = 3;

function unread({ notFollowed, trace }: DoctorView): string {
  const rest = notFollowed.length - PLACES_SHOWN;
  const places = `${notFollowed.slice(0, PLACES_SHOWN).map(place).join(', ')}${rest > 0 ? ` and ${plural(rest, 'more line')}` : ''}`;
  return `Not read: the code that runs at ${places}. Settings that it may change were not checked.${trace ? '' : ' `coach doctor --trace` runs your shell and checks those too.'}`;
}

function summary({ shell, filesRead, notFollowed, findings }: DoctorView): string {
  const counts = LEVELS.flatMap((name) => {
    const count = findings.filter(({ severity }) => severity === name).length;
    return count > 0 ? plural(count, NOUNS[name][0], NOUNS[name][1]) : [];
  });
  if (filesRead.length === 0 && counts.length === 0) return `You have no ${shell} start-up files.`;
  return `Checked ${plural(filesRead.length, `${shell} start-up file`)}: ${counts.join(', ') || (notFollowed.length > 0 ? 'no problems in the code that could be read' : 'no problems found')}.`;
}

function treeRows(files: FileTime[], hasTimes: boolean, depth = 0): Text[][] {
  return files.flatMap(({ file, ms, children }) => [
    [hasTimes && `${number(ms)} ms`, code(`${'  '.repeat(depth)}${tildePath(file)}`)],
    ...treeRows(children, hasTimes, depth + 1),
  ]);
}

function traceTitle({ totalMs, untracedMs, timedOut, hasLineTimes }: TraceResult): string {
  if (!hasLineTimes)
    return `Start-up${untracedMs === undefined ? '' : `: ${number(untracedMs)} ms`} (this version of the shell cannot time files or lines)`;
  return `Start-up: ${number(totalMs)} ms${timedOut ? ' until it hung' : ''}, tracing included${untracedMs === undefined ? '' : ` (${number(untracedMs)} ms without)`}`;
}

function traceSections(trace: TraceResult): Section[] {
  const slowest = trace.slowest.map((line) => [`${number(line.ms)} ms`, code(clip(place(line), 36)), code(line.text)]);
  const hooks = (trace.hooks ?? []).map(({ part, status, reason }) =>
    paragraph(`${part}: ${status}${reason ? ` (${reason.replace(/\.$/, '')})` : ''}`),
  );
  return [
    section(traceTitle(trace), table([figure('Time'), 'File'], treeRows(trace.files, trace.hasLineTimes))),
    section('Slowest lines', table([figure('Time'), 'Where', 'Line'], slowest)),
    section('Hooks in a new terminal', ...hooks),
  ];
}

function findingSection(finding: Finding): Section {
  const { severity, message, fix, check } = finding;
  const title = [toned(severity, severity.toUpperCase().padEnd(7)), ' ', code(place(finding))];
  const blocks: DocumentBlocks = [paragraph(message), { kind: 'code', code: fix, language: 'sh', wrapsComments: true }];
  return { kind: 'section', title, note: check, blocks };
}

export function doctorDocument(view: DoctorView): Document {
  return {
    title: 'Shell check-up',
    blocks: [
      ...(view.trace ? traceSections(view.trace) : []),
      ...view.findings.map(findingSection),
      paragraph(summary(view)),
      view.notFollowed.length > 0 && paragraph(unread(view)),
    ],
  };
}
