import type { Advice } from '../advice.ts';

export const powershellAdvice: Advice = {
  exportVariable: (name, value) => `$env:${name} = ${/^['"]/.test(value) ? value : `"${value}"`}`,
  zoxideInit: 'Invoke-Expression (& { (zoxide init powershell | Out-String) })',
  lastArgumentKey: 'Alt-.',
  enterVenv: process.platform === 'win32' ? '.venv/Scripts/Activate.ps1' : '.venv/bin/Activate.ps1',
  historySearchKey: 'Ctrl-R',
  clearKey: 'Ctrl-L',
};
