// The reader's own code, kept across reloads. Editing an example or shared code starts a new draft, and leaves the others.

const KEY = 'cofactor-playground';
const MOST_DRAFTS = 5;

/** Storage may be forbidden or full. Then the drafts last as long as the page. */
let unsaved: string[] | undefined;

/** The newest first. They are read afresh, since another tab may have changed them. */
export function readDrafts(): string[] {
  try {
    return unsaved ?? JSON.parse(localStorage.getItem(KEY) ?? '[]').map(String);
  } catch {
    return [];
  }
}

/** Makes `code` the newest draft, in the place of the one that it was edited from. */
export function saveDraft(code: string, before: string): void {
  const others = readDrafts().filter((draft) => draft !== before && draft !== code);
  unsaved = [code, ...others].filter((draft) => draft.trim()).slice(0, MOST_DRAFTS);
  try {
    localStorage.setItem(KEY, JSON.stringify(unsaved));
    unsaved = undefined;
  } catch {
    // They stay in `unsaved`.
  }
}
