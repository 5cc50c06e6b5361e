import type { TraceEvent } from '../../../shells/state.ts';

export interface FileTime {
  file: string;
  /** With the files that it sources. */
  ms: number;
  children: FileTime[];
}

export interface LineTime {
  file: string;
  line: number;
  ms: number;
}

export interface Timings {
  totalMs: number;
  files: FileTime[];
  /** The slowest first. A line's time covers the functions that it calls, and not the files that it sources. */
  lines: LineTime[];
  /** What was running when the record ends. */
  last?: Omit<LineTime, 'ms'>;
}

/** Each event lasts until the next. */
export function timingsOf(events: TraceEvent[]): Timings {
  const root: FileTime = { file: '', ms: 0, children: [] };
  const open = [{ node: root, depth: -1, line: 0 }];
  const lines = new Map<string, LineTime>();
  events.forEach((event, index) => {
    while (open.at(-1)!.depth >= event.depth) open.pop();
    const previous = events[index - 1];
    if (previous?.isSource && event.depth > previous.depth && event.file !== '') {
      const node = { file: event.file, ms: 0, children: [] };
      open.at(-1)!.node.children.push(node);
      open.push({ node, depth: previous.depth, line: event.line });
    }
    const current = open.at(-1)!;
    const ms = (events[index + 1]?.time ?? event.time) - event.time;
    for (const { node } of open) node.ms += ms;
    if (current.node === root) return;
    if (event.file === current.node.file) current.line = event.line;
    const key = `${current.line} ${current.node.file}`;
    lines.set(key, { file: current.node.file, line: current.line, ms: (lines.get(key)?.ms ?? 0) + ms });
  });
  const { node, line } = open.at(-1)!;
  return {
    totalMs: root.ms,
    files: root.children,
    lines: [...lines.values()].sort((a, b) => b.ms - a.ms),
    last: node === root ? undefined : { file: node.file, line },
  };
}
