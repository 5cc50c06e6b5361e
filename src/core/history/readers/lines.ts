/** Where the line that starts at `from` ends, before its LF. */
export function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** Calls `visit` for each line, without holding them all at once. */
export function eachLine(text: string, visit: (line: string) => void): void {
  for (let at = 0; at < text.length; ) {
    const end = lineEnd(text, at);
    visit(text.slice(at, end));
    at = end + 1;
  }
}

/** Calls `visit` for each entry, where `marker` at the end of a line stands for a newline inside the entry. */
export function eachContinuedLine(text: string, marker: string, visit: (entry: string) => void): void {
  let pending = '';
  eachLine(text, (line) => {
    if (line.endsWith(marker)) pending += `${line.slice(0, -1)}\n`;
    else {
      visit(pending + line);
      pending = '';
    }
  });
  if (pending) visit(pending);
}
