import { Language, Parser } from 'web-tree-sitter';

/** PowerShell itself is not run by the tests, so tree-sitter's grammar judges the syntax. */
export async function parsesAsPowerShell(code) {
  await Parser.init();
  const language = await Language.load('node_modules/tree-sitter-powershell/tree-sitter-powershell.wasm');
  return !new Parser().setLanguage(language).parse(code).rootNode.hasError;
}
