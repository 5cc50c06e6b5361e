import type { Backend } from './backend.ts';

interface BackendEntry {
  /** Each request costs money, so all questions go in one, and no test questions are asked. */
  isMetered: boolean;
  load(): Promise<Backend>;
}

/** A new backend is one file and one row. */
export const BACKENDS = {
  ollama: { isMetered: false, load: async () => (await import('./ollama.ts')).ollama },
  openai: { isMetered: false, load: async () => (await import('./openai.ts')).openai },
  claude: { isMetered: true, load: async () => (await import('./claude.ts')).claude },
  copilot: { isMetered: true, load: async () => (await import('./copilot.ts')).copilot },
} satisfies Record<string, BackendEntry>;

export type BackendName = keyof typeof BACKENDS;
