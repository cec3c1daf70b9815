// A value that has several forms, such as a number or a distribution.

import { showCell } from "./cells.js";
import { isNumber, member } from "./document.js";
import { el, fill, option } from "./dom.js";
import { control } from "./field.js";
import { formsOf, isDistribution, suits } from "./schema.js";

export function either(schema, value) {
  const forms = formsOf(schema);
  const switcher = el(
    "select.form",
    { oninput: change },
    forms.map((form) => option(form.name)),
  );
  let at = Math.max(
    forms.findIndex((form) => suits(form.schema, value)),
    0,
  );
  // Kept, so that switching back loses nothing. Only the one on the screen is read.
  const made = { [at]: control(forms[at].schema, value) };
  const node = el("div", {}, made[at].node);
  switcher.selectedIndex = at;

  function change() {
    const before = made[at].read();
    at = switcher.selectedIndex;
    made[at] ??= start(forms[at].schema, before);
    fill(node, made[at].node);
  }

  return {
    node,
    switcher,
    read: () => made[at].read(),
    place: (rest) => made[at].place?.(rest),
    get child() {
      return made[at].child;
    },
  };
}

/** A number becomes a distribution's mean, and a mean the number. */
function start(schema, before) {
  if (!isDistribution(schema)) return control(schema, schema.type ? undefined : member(before, "mean"));
  const made = control(schema);
  if (isNumber(before) || typeof before === "string") {
    made.child("mean").node.querySelector("input").value = showCell(before);
  }
  return made;
}
