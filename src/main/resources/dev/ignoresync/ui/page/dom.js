// The parts that every view is built from. All text enters the page here, and only ever as text.
import { capital, number } from "./words.js";

const PAGE_SIZE = 200;

/** Spells out control characters, and the marks that could make one name read as another. */
const visible = (text) =>
  String(text).replace(
    // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
    /[\0-\x08\n-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ufeff]/g,
    (c) =>
      ({ "\n": "\\n", "\r": "\\r" })[c] ?? `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export const byId = (id) => document.getElementById(id);

/** Replaces an element's children. Lists are flattened, and what is false or absent is left out. */
export function fill(element, ...children) {
  element.replaceChildren(
    ...children
      .flat(Infinity)
      .filter((child) => child || child === 0)
      .map((child) => (child instanceof Node ? child : visible(child))),
  );
  return element;
}

/** An element from `tag.class.class`, its attributes and `on...` listeners, and its children. */
export function h(name, attributes, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value === true) element.setAttribute(key, "");
    else if (value !== false && value != null) element.setAttribute(key, visible(value));
  }
  return fill(element, children);
}

/** `look` is classes, each with its dot. */
export const button = (label, onclick, look = "", attributes = {}) =>
  h(`button${look}`, { type: "button", onclick, ...attributes }, label);

export const badge = (label, tone) => h(`span.badge.${tone}`, null, label);

export function pathName(path) {
  const cut = path.lastIndexOf("/") + 1;
  return h("span.path", null, h("span.dim", null, path.slice(0, cut)), path.slice(cut));
}

export const searchBox = (label, value, oninput) =>
  h("input.search", {
    id: "filter",
    type: "search",
    placeholder: label,
    "aria-label": label,
    autocomplete: "off",
    spellcheck: "false",
    value,
    oninput: (event) => oninput(event.target.value),
  });

export const includes = (text, filter) => text.toLowerCase().includes(filter.trim().toLowerCase());

export const card = (title, aside, ...children) =>
  h("section.card", null, h("div.head", null, h("h2", null, title), aside), children);

export const loading = (what) =>
  h("div.state.loading", { role: "status" }, h("span.spinner"), what);

export const empty = (title, text, action) =>
  h("div.state", null, h("h3", null, title), h("p.dim", null, text), action);

export const notice = (tone, title, text, action) =>
  h(
    `div.notice.${tone}`,
    { role: tone === "bad" ? "alert" : null },
    h("div", null, h("strong", null, title), text && h("p", null, text)),
    action,
  );

/** A message may start with a path or a command, whose case must stay. */
const sentence = (text) => (/^(?!git )[a-z]+ /.test(text) ? capital(text) : text);

export const warning = (text) => notice("warn", sentence(text));

export const problem = (error, action, tone = "bad") =>
  notice(tone, sentence(error.message), error.hint, action);

/** Shows that `make` is at work, then what it made, or why it failed. The latest call wins. */
export async function load(element, what, make) {
  const waiting = loading(what);
  fill(element, waiting);
  let content;
  try {
    content = await make();
  } catch (error) {
    content = problem(
      error,
      button("Try again", () => load(element, what, make)),
    );
  }
  if (element.contains(waiting)) fill(element, content);
}

/** Fills `list` a page at a time, and returns the button for more. Long lists stay quick. */
export function paged(list, items, row, first = PAGE_SIZE) {
  let shown = 0;
  const show = (more) => {
    const rows = items.slice(shown, shown + more).map(row);
    list.append(...rows);
    shown += rows.length;
    next.hidden = shown === items.length;
    fill(next, `Show more (${number(items.length - shown)} left)`);
    return rows[0];
  };
  const next = button("", () => show(PAGE_SIZE).querySelector("input, button")?.focus(), ".more");
  show(first);
  return next;
}

export function pagedList(items, row, first) {
  const list = h("ul.rows");
  return [list, paged(list, items, (item) => h("li", null, row(item)), first)];
}

let toastTimer;

export function toast(message) {
  fill(byId("toast"), h("p", null, message));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(byId("toast")), 6000);
}
