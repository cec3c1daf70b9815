// Edits that have not been submitted, kept in this tab under the address at which they were made.

export function draftAt(address, signal) {
  const item = `georel draft ${location.pathname}${address}`;
  let unsaved = false;
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault(), { signal });
  return {
    load: () => JSON.parse(sessionStorage.getItem(item)),
    /** Whether there was room. */
    save(draft) {
      // An older draft must not come back in place of one that did not fit.
      this.discard();
      try {
        sessionStorage.setItem(item, JSON.stringify(draft));
      } catch {
        unsaved = true;
      }
      return !unsaved;
    },
    discard() {
      sessionStorage.removeItem(item);
      unsaved = false;
    },
  };
}
