import type { Advice } from '../advice.ts';

export const powershellAdvice: Advice = {
  exportVariable: (name, value) => `$env:${name} = ${/^['"]/.test(value) ? value : `"${value}"`}`,
  zoxideInit: 'Invoke-Expression (& { (zoxide init powershell | Out-String) })',
  lastArgumentKey: 'Alt-.',
  historySearchKey: 'Ctrl-R',
  clearKey: 'Ctrl-L',
};
