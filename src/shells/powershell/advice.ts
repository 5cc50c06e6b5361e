import type { InlineSuggestions, Installed, ShellAdvice } from '../advice.ts';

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
function inlineSuggestions(installed: Installed): InlineSuggestions | undefined {
  if (installed.startupMentions(/-PredictionSource +['"]?None\b/i)) return undefined;
  const wordKey = 'Alt-F';
  // Only Emacs mode, the default outside Windows, has a key for ForwardWord.
  const isEmacs =
    installed.startupMentions(/-EditMode +['"]?Emacs\b/i) ||
    (process.platform !== 'win32' && !installed.startupMentions(/-EditMode\b/i));
  const bind = isEmacs ? [] : ['Set-PSReadLineKeyHandler -Chord Alt+f -Function ForwardWord'];
  if (installed.has('pwsh') || installed.startupMentions(/-PredictionSource\b/i)) {
    if (installed.startupMentions(/\b(?:ForwardWord|AcceptNextSuggestionWord)\b/i)) return undefined;
    return { isOn: true, wordKey, fix: isEmacs ? undefined : `First add this to your $PROFILE:\n${bind[0]}` };
  }
  const steps = [
    'Before PowerShell 7.3, update PSReadLine and open a new window:',
    'Install-Module PSReadLine -Scope CurrentUser -Force',
    'Then add this to your $PROFILE:',
    'Set-PSReadLineOption -PredictionSource History',
  ];
  return { wordKey, fix: [...steps, ...bind].join('\n') };
}
