// History: the store's revisions, and this machine's backups.
import { call } from "./api.js";
import {
  badge,
  button,
  card,
  empty,
  fill,
  h,
  includes,
  load,
  paged,
  pagedList,
  pathName,
  searchBox,
} from "./dom.js";
import { restore, undo } from "./plan.js";
import { capital, time } from "./words.js";

const FILES_AT_FIRST = 6;
const ENTRIES_AT_FIRST = 30;
const TONES = { added: "good", changed: "info", removed: "bad", dropped: "warn", present: "plain" };

let filter = "";

/** The two halves load apart, since backups are there also when the store is not. */
export function history() {
  const revisions = h("div");
  const backups = h("div");
  let update = () => {};
  load(revisions, "Reading the history…", async () => {
    const all = await call("revisions");
    const list = h("div");
    update = () => fill(list, timeline(all));
    return update();
  });
  load(backups, "Reading the backups…", async () => backupList(await call("backups")));
  const search = searchBox("Filter by file", filter, (text) => {
    filter = text;
    update();
  });
  return h(
    "div.columns",
    null,
    card("Revisions", search, revisions),
    card("Backups on this machine", null, backups),
  );
}

const when = (instant) => h("time", { datetime: instant }, time(instant));

function timeline(all) {
  if (!all.length)
    return empty("No revisions yet", "Each push, and each change of the patterns, makes one.");
  const shown = all
    .map((revision) => ({
      ...revision,
      files: revision.files.filter((file) => includes(file.path, filter)),
    }))
    .filter((revision) => revision.files.length || !filter.trim());
  if (!shown.length) return empty("No revision matches", "Change the filter to see more.");
  const list = h("ol.timeline");
  return [list, paged(list, shown, revisionEntry, ENTRIES_AT_FIRST)];
}

function revisionEntry({ number, time: instant, author, host, patterns, files }) {
  const fileRow = ({ path, change }) => [
    badge(capital(change), TONES[change]),
    h("span.grow", null, pathName(path)),
    !["removed", "dropped"].includes(change) &&
      button("Restore", () => restore(number, [path]), ".link", {
        "aria-label": `Restore ${path} from revision ${number}`,
      }),
  ];
  return h(
    "li",
    null,
    h(
      "div.entry",
      null,
      h(
        "div.grow",
        null,
        h("h3", null, `Revision ${number}`),
        h(
          "p.dim.small",
          null,
          h("bdi", null, author),
          " on ",
          h("bdi", null, host),
          " · ",
          when(instant),
        ),
      ),
      (number > 1 || files.length > 0) &&
        button("Restore all", () => restore(number), ".compact", {
          "aria-label": `Restore all of revision ${number}`,
        }),
    ),
    patterns &&
      h(
        "p.set",
        null,
        badge("Patterns", "plain"),
        patterns.length ? patterns.map((line) => h("code", null, line)) : "none",
      ),
    pagedList(files, fileRow, FILES_AT_FIRST),
  );
}

function backupList(backups) {
  if (!backups.length)
    return empty("No backups", "Whatever a command replaces or deletes here is kept first.");
  const entry = (backup) =>
    h(
      "li",
      null,
      h(
        "div.entry",
        null,
        h(
          "div.grow",
          null,
          h("h3", null, `Before ${backup.command}`),
          h("p.dim.small", null, when(backup.time), !backup.here && " · another work tree"),
        ),
        button("Undo", () => undo(backup), ".compact", {
          "aria-label": `Undo the ${backup.command} of ${time(backup.time)}`,
        }),
      ),
      pagedList(backup.paths, pathName, FILES_AT_FIRST),
    );
  const list = h("ol.backups");
  return [list, paged(list, backups, entry, ENTRIES_AT_FIRST)];
}
