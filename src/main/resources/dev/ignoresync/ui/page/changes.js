// Changes: the files that differ from the store, and one of them side by side.
import { comparison } from "./comparison.js";
import {
  badge,
  button,
  empty,
  fill,
  h,
  includes,
  load,
  pagedList,
  pathName,
  searchBox,
} from "./dom.js";
import { opened } from "./opened.js";
import { GROUPS, describe } from "./words.js";

const ORDER = Object.keys(GROUPS);
const FILTER_FROM = 12;

export const differs = (file) => !["in-sync", "skipped"].includes(file.state);

export async function changes(status) {
  const rank = (file) => ORDER.indexOf(describe(file).group);
  const files = (await status()).files.filter(differs).sort((a, b) => rank(a) - rank(b));
  if (!files.length) {
    return h("div.card", null, empty("No changes", "No file here differs from the store."));
  }
  const list = h("div.scroll");
  const detail = h("div.detail");
  const open = (file) => {
    opened.path = file.path;
    const show = () => load(detail, "Comparing…", () => comparison(file, show));
    show();
  };
  const item = (file) => {
    const { label, tone } = describe(file);
    const choose = (event) => {
      list.querySelector("[aria-current=true]")?.setAttribute("aria-current", "false");
      event.currentTarget.setAttribute("aria-current", "true");
      open(file);
    };
    return button([pathName(file.path), badge(label, tone)], choose, ".item", {
      "aria-current": String(file.path === opened.path),
    });
  };
  const update = (filter) => {
    const shown = files.filter((file) => includes(file.path, filter));
    fill(list, shown.length ? pagedList(shown, item) : h("p.dim.pad", null, "No file matches."));
  };
  open(files.find((file) => file.path === opened.path) ?? files[0]);
  update("");
  const search =
    files.length >= FILTER_FROM && h("div.head", null, searchBox("Filter files", "", update));
  return h(
    "div.split",
    null,
    h("section.card.picker", { "aria-label": "Changed files" }, search, list),
    detail,
  );
}
