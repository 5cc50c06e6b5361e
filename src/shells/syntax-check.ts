import { sha256 } from '../system/digest.ts';
import { environmentWith, runBriefly, withScratchFile } from '../system/run-process.ts';
import { programOfShell } from './index.ts';
import type { Shell } from './shell.ts';

export type SyntaxResult = { status: 'ok' | 'unchecked' } | { status: 'error'; line?: number; message: string };

/** PowerShell installed as a .NET tool finds its runtime through DOTNET_ROOT. */
const NEEDED_TO_START = /^(?:PATH|DOTNET_\w+|SystemRoot)$/i;

/** One command may check the same text several times, and PowerShell takes a second to start. */
const results = new Map<string, Promise<SyntaxResult>>();

/** Asks the real shell whether `code` parses. The result is `unchecked` where that shell is not installed. */
export async function checkSyntax(code: string | Uint8Array, shell: Shell): Promise<SyntaxResult> {
  const program = programOfShell(shell);
  if (!program) return { status: 'unchecked' };
  const key = `${program}\0${sha256(Buffer.from(code))}`;
  if (!results.has(key)) results.set(key, parseWith(program, code, shell));
  const result = await results.get(key)!;
  if (result.status === 'unchecked') results.delete(key);
  return result;
}

function parseWith(program: string, code: string | Uint8Array, shell: Shell): Promise<SyntaxResult> {
  const [, ...args] = shell.syntaxCheck;
  return withScratchFile('script', code, async (_, folder) => {
    const inherited = environmentWith((name) => NEEDED_TO_START.test(name));
    const env = { ...inherited, HOME: folder, LANG: 'C.UTF-8', POWERSHELL_TELEMETRY_OPTOUT: '1' };
    const { exitCode, stderr } = await runBriefly(program, args, { cwd: folder, env });
    if (exitCode === undefined) return { status: 'unchecked' };
    const [, line, message] = /^script(?::| \(| )? ?(?:line )?(\d+)\)?: (.*)/m.exec(stderr) ?? [];
    if (line === undefined && exitCode !== 0 && shell.namesLineOfError) return { status: 'unchecked' };
    // `zsh -n` exits 1 without a word after `! command`, and bash exits 0 on a here-document that never ends.
    const failed = exitCode === 0 ? /here-document/.test(stderr) : stderr !== '';
    return failed
      ? { status: 'error', line: line ? Number(line) : undefined, message: message ?? stderr.split('\n')[0]! }
      : { status: 'ok' };
  });
}
