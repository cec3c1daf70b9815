// A job as the user wrote it. JavaScript's own objects would reorder names such as "2" and "1", keep only
// the last of a repeated name, and turn 1e999 into null. So an object is {members: [[name, value], ...]}, a
// number is {number: "its text"}, and what cannot be sent yet is {unread: "its text", reason}.

export const object = (members) => ({ members });
export const isObject = (value) => value?.members !== undefined;
export const isNumber = (value) => value?.number !== undefined;
export const isUnread = (value) => value?.unread !== undefined;
export const member = (value, name) => value?.members?.find(([own]) => own === name)?.[1];
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** Throws a SyntaxError unless the text is JSON. */
export function parse(text) {
  JSON.parse(text);
  const tokens = text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g);
  const next = () => tokens.next().value[0];
  function until(end, read) {
    const entries = [];
    for (let token = next(); token !== end; token = next()) entries.push(read(token));
    return entries;
  }
  function value(token) {
    if (token === "[") return until("]", value);
    if (token === "{") return object(until("}", (name) => [JSON.parse(name), value(next())]));
    return /^[-\d]/.test(token) ? { number: token } : JSON.parse(token);
  }
  return value(next());
}

/** On one line; or, given the `margin` to start from, with what is long spread over several. */
export function write(value, margin) {
  if (isNumber(value)) return value.number;
  if (isUnread(value)) throw new Error(value.reason);
  if (!isObject(value) && !Array.isArray(value)) return JSON.stringify(value);
  const inner = margin === undefined ? undefined : `${margin}  `;
  const [open, close] = isObject(value) ? "{}" : "[]";
  const parts = isObject(value)
    ? value.members.map(([name, own]) => `${JSON.stringify(name)}: ${write(own, inner)}`)
    : value.map((own) => write(own, inner));
  const line = parts.join(", ");
  if (margin === undefined || (margin.length + line.length < 70 && !line.includes("\n")))
    return open + line + close;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${margin}${close}`;
}

export const keysOf = (pointer) =>
  pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));

/** A fault, in the API's form, for each part that cannot be sent. */
export function unreadParts(value, pointer = "") {
  if (isUnread(value)) return [{ pointer, detail: value.reason }];
  const entries = value?.members ?? (Array.isArray(value) ? [...value.entries()] : []);
  return entries.flatMap(([key, own]) =>
    unreadParts(own, `${pointer}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`),
  );
}
