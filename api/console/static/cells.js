// Between typed text and values. What is not plainly a number stays text, for the service to read or refuse.

import { isNumber, isUnread, parse, same, write } from "./document.js";

const NUMBER = /^(?:\+|(-))?(?=\.?\d)(0|[1-9]\d*)?(?:\.(\d*))?([eE][-+]?\d+)?$/;
const JSON_START = /^\s*["[{]/;
// A comma with no space after it may be a decimal mark, so it never separates.
const SEPARATOR = /;|,\s/;

// An IME types full-width digits. NFKC on all of the text would also turn 10² into 102.
const narrow = (text) =>
  text.replace(/[０-９．＋－ｅＥ]/g, (wide) => wide.normalize("NFKC")).replaceAll("−", "-");

/** Undefined if there is no text. */
export function readCell(typed) {
  const text = typed.trim();
  if (!text) return undefined;
  const number = NUMBER.exec(narrow(text));
  if (number) {
    const [, sign = "", whole = "0", fraction, exponent = ""] = number;
    return { number: sign + whole + (fraction ? `.${fraction}` : "") + exponent };
  }
  if (!JSON_START.test(text) && !["true", "false", "null"].includes(text)) return text;
  try {
    return parse(text);
  } catch (error) {
    return { unread: text, reason: `This is not valid JSON: ${error.message}` };
  }
}

export function showCell(value) {
  if (value === undefined) return "";
  if (isUnread(value)) return value.unread;
  return typeof value === "string" && !/[\r\n]/.test(value) && same(readCell(value), value)
    ? value
    : write(value);
}

// A gap in a list is sent, and refused: closing it would shift every later value.
const readEntry = (text) => (text.trim() ? readCell(text) : "");
const showEntry = (value) => (value === "" ? "" : showCell(value));
const linesOf = (text) => (text.trim() ? text.replace(/\n\s*$/, "").split("\n") : []);
const cellsOf = (line) =>
  JSON_START.test(line) ? [line] : line.split(line.includes("\t") ? "\t" : SEPARATOR);

/** One line of values, or one value on each line; so two pasted columns are never run together. */
export const series = {
  read(text) {
    const lines = linesOf(text);
    return (lines.length === 1 ? cellsOf(lines[0]) : lines).map(readEntry);
  },
  show: (values) => values.map(showEntry).join(values.length <= 12 && values.every(isNumber) ? ", " : "\n"),
};

function readRow(line) {
  const cells = cellsOf(line);
  const words = line.trim().split(/\s+/).map(readCell);
  return cells.length === 1 && words.every(isNumber) ? words : cells.map(readEntry);
}

export const table = {
  read: (text) => linesOf(text).map(readRow),
  show: (rows) => rows.map((row) => (Array.isArray(row) ? row : [row]).map(showEntry).join(", ")).join("\n"),
};
