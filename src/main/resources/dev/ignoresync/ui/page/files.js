// Files: every selected or stored file, with a filter and a choice of files to act on.
import { call } from "./api.js";
import { differs } from "./changes.js";
import { badge, button, empty, fill, h, includes, paged, pathName, searchBox } from "./dom.js";
import { openChange } from "./opened.js";
import { changed, pull, push, refused } from "./plan.js";
import { GROUPS, count, describe, number, size } from "./words.js";

const ORDER = Object.keys(GROUPS);

let filter = "";
let group = "all";

const pathsOf = (files) => files.map((file) => file.path);

export async function files(status) {
  const overview = await status();
  if (!overview.files.length) return h("div.card", null, nothingYet(overview));
  const all = overview.files
    .map((file) => ({ ...file, ...describe(file) }))
    .sort((a, b) => ORDER.indexOf(a.group) - ORDER.indexOf(b.group));
  const inGroup = (name) => all.filter((file) => name === "all" || file.group === name);
  if (!inGroup(group).length) group = "all";

  const list = h("div.card");
  const update = () => {
    const shown = inGroup(group).filter((file) => includes(file.path, filter));
    fill(
      list,
      shown.length ? table(shown) : empty("No file matches", "Change the filter to see more."),
    );
  };
  const chip = ([name, label]) =>
    inGroup(name).length > 0 &&
    h(
      "label.chip",
      null,
      h("input", {
        type: "radio",
        name: "group",
        checked: name === group,
        onchange: () => {
          group = name;
          update();
        },
      }),
      label,
      h("span.count", null, number(inGroup(name).length)),
    );
  update();
  return [
    h(
      "div.toolbar",
      null,
      h(
        "div.chips",
        { role: "radiogroup", "aria-label": "State" },
        Object.entries({ all: "All", ...GROUPS }).map(chip),
      ),
      searchBox("Filter files", filter, (text) => {
        filter = text;
        update();
      }),
    ),
    list,
  ];
}

function nothingYet(overview) {
  const choose = h("a.button.primary", { href: "#patterns" }, "Choose files");
  return overview.hasPatterns
    ? empty(
        "No files yet",
        "Nothing is stored, and no ignored file here matches the patterns.",
        choose,
      )
    : empty(
        "Nothing is synced yet",
        "Choose which of this repository’s ignored files to keep in step.",
        choose,
      );
}

/** A new filter starts a new choice, so that nothing out of sight is ever acted on. */
function table(shown) {
  const chosen = new Set();
  const boxes = new Map();
  const bar = h("div.head");
  const choose = (some, checked) => {
    for (const file of some) {
      if (checked) chosen.add(file);
      else chosen.delete(file);
    }
    for (const [file, box] of boxes) box.checked = chosen.has(file);
    everything.checked = chosen.size === shown.length;
    everything.indeterminate = chosen.size > 0 && !everything.checked;
    fill(bar, chosen.size ? actions([...chosen]) : totals(shown));
  };
  const checkbox = (label, some) =>
    h("input", {
      type: "checkbox",
      "aria-label": label,
      onchange: (event) => choose(some, event.target.checked),
    });
  const everything = checkbox("Choose all listed files", shown);
  const body = h("tbody");
  const more = paged(body, shown, (file) => {
    const box = checkbox(`Choose ${file.path}`, [file]);
    box.checked = chosen.has(file);
    boxes.set(file, box);
    return row(file, box);
  });
  choose([], false);
  const heads = [
    h("th.pick", null, everything),
    h("th", null, "File"),
    h("th.standing", null, "State"),
    h("th.size", null, "Size"),
    h("th.mode", null, "Mode"),
  ];
  return [
    bar,
    h("table", { "aria-label": "Files" }, h("thead", null, h("tr", null, heads)), body),
    more,
  ];
}

function row(file, box) {
  const shape = file.local ?? file.stored;
  const name = pathName(file.path);
  return h(
    "tr",
    null,
    h("td", null, box),
    h(
      "td",
      null,
      differs(file) ? button(name, () => openChange(file.path), ".link") : name,
      file.remark && h("p.dim.small", null, file.remark),
    ),
    h("td.standing", null, badge(file.label, file.tone), file.held && badge("Held", "warn")),
    h("td.size.dim", null, shape && size(shape.size)),
    h("td.mode.dim", null, shape?.mode),
  );
}

function totals(shown) {
  const bytes = shown.reduce((sum, file) => sum + ((file.local ?? file.stored)?.size ?? 0), 0);
  return [h("h2", null, count(shown.length, "file")), h("span.dim", null, size(bytes))];
}

function actions(chosen) {
  const offer = (label, some, act) =>
    some.length > 0 && button(label, () => act(pathsOf(some)), ".compact");
  const hold = (release) => (paths) =>
    call("hold", { paths, release }).then(
      (done) => changed(`${release ? "Released" : "Holding"} ${count(done.length, "file")}.`),
      (error) => refused(release ? "Release" : "Hold", error),
    );
  return [
    h("h2", null, `${number(chosen.length)} chosen`),
    h(
      "div.buttons",
      null,
      offer(
        "Hold",
        chosen.filter((file) => !file.held && file.local),
        hold(false),
      ),
      offer(
        "Release",
        chosen.filter((file) => file.held),
        hold(true),
      ),
      offer(
        "Pull chosen",
        chosen.filter((file) => file.stored || file.state === "removed"),
        pull,
      ),
      offer("Push chosen", chosen, push),
    ),
  ];
}
