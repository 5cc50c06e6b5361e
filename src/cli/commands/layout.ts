import type { Document, Layout } from '../views/document.ts';

export interface LayoutOptions {
  format?: string;
  details?: boolean;
  output?: string;
  /** `--top` came from a flag or a setting. */
  hasTop?: boolean;
}

/** The prompt that follows takes a row. */
const PROMPT_ROWS = 1;

export function isForTerminal({ output }: LayoutOptions): boolean {
  return process.stdout.isTTY === true && (output === undefined || output === '-');
}

export function layoutOf({ format, details = false, hasTop = false }: LayoutOptions): Layout {
  const isComplete = format === 'markdown';
  return { details: details || isComplete, isComplete, hasTop };
}

/** How many rows the output should fit. A pipe, a file and `--details` have no limit. */
export function screenRows(options: LayoutOptions = {}): number {
  const height = isForTerminal(options) && !options.details ? process.stdout.rows : 0;
  return height ? height - PROMPT_ROWS : Number.POSITIVE_INFINITY;
}

/** Loads only the renderer that the format needs. */
export async function render(document: Document, options: LayoutOptions): Promise<string> {
  if (options.format === 'markdown') return (await import('../views/markdown.ts')).toMarkdown(document);
  return (await import('../views/screen.ts')).toScreen(document, screenRows(options));
}
