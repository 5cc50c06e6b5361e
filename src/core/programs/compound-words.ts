/** The words of a compound in lower case: `delete_user`, `apps:destroy`, `--remove-all`, `eraseDisk`. */
export function partsOf(word: string): string[] {
  return (
    word
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}
