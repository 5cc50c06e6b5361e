import type { Installed, ShellAdvice } from '../advice.ts';

export const powershellAdvice: ShellAdvice = {
  // Windows PowerShell 5.1 has no `&&`.
  chain: (steps) => steps.reduceRight((rest, step) => `${step}; if ($?) { ${rest} }`),
  repeat: { around: (query) => `while ($true) { Clear-Host; ${query}; Start-Sleep 2 }` },
  clipboard: 'Set-Clipboard',
  previousFolderNeeds: 'PowerShell 6.2 or later',
  inlineSuggestions,
  exportVariable: (name, value) =>
    `$env:${name} = ${/^['"]/.test(value) ? value : `"${value.replace(/^~/, '$HOME')}"`}`,
  zoxideInit: 'Invoke-Expression (& { (zoxide init powershell | Out-String) })',
  lastArgumentKey: 'Alt-.',
  enterVenv: process.platform === 'win32' ? '.venv/Scripts/Activate.ps1' : '.venv/bin/Activate.ps1',
  historySearchKey: 'Ctrl-R',
  clearKey: 'Ctrl-L',
};

/** They are on by default from PowerShell 7.3, whose program is pwsh. Windows PowerShell 5.1 comes with too old a PSReadLine. */
function inlineSuggestions(installed: Installed): string | undefined {
  if (installed.has('pwsh') || installed.startupMentions(/-PredictionSource\b/i)) return undefined;
  return [
    'Before PowerShell 7.3, update PSReadLine and open a new window:',
    'Install-Module PSReadLine -Scope CurrentUser -Force',
    'Then add this line to your $PROFILE:',
    'Set-PSReadLineOption -PredictionSource History',
  ].join('\n');
}
