// The API key: asked for when the service wants one, and kept for this tab only.

const ITEM = `georel key ${location.pathname}`;
const [dialog, input, refusal, forget] = ["key-dialog", "key", "key-refusal", "forget-key"].map((id) =>
  document.getElementById(id),
);
let asking;

export const currentKey = () => sessionStorage.getItem(ITEM);

/** Whether a key was given. Requests that are refused together share one question. */
export function askForKey(reason) {
  asking ??= new Promise((resolve) => {
    refusal.textContent = reason;
    dialog.returnValue = "";
    dialog.onclose = () => {
      const given = dialog.returnValue === "use";
      if (given) sessionStorage.setItem(ITEM, input.value.trim());
      input.value = "";
      forget.hidden = !currentKey();
      asking = undefined;
      resolve(given);
    };
    dialog.showModal();
  });
  return asking;
}

forget.hidden = !currentKey();
forget.addEventListener("click", () => {
  sessionStorage.removeItem(ITEM);
  location.reload();
});
