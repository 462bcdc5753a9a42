// How numbers, times and the program's own terms are written on the page.

export const number = (value) => value.toLocaleString("en");

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

export function size(bytes) {
  if (bytes < 1024) return `${bytes} B`;
  const unit = Math.floor(Math.log2(bytes) / 10);
  return `${(bytes / 1024 ** unit).toFixed(1)} ${"KMGTP"[unit - 1]}iB`;
}

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const time = (instant) => TIME.format(new Date(instant));

// A label, a colour, the group that it is listed in, and a remark.
const STATES = {
  conflict: ["Conflict", "bad", "conflicts"],
  "edited-removed": ["Conflict", "bad", "conflicts"],
  merges: ["Merge", "info", "pull", "both sides changed it; pull merges them"],
  new: ["New", "good", "push"],
  edited: ["Edited", "good", "push"],
  behind: ["Newer", "info", "pull", "the store has a newer version"],
  missing: ["Missing", "info", "pull", "stored, and not here yet"],
  deleted: ["Deleted", "info", "pull", "deleted here; pull brings it back"],
  removed: ["Removed", "info", "pull", "removed from the store; pull deletes it here"],
  skipped: ["Skipped", "warn", "skipped"],
  "in-sync": ["In sync", "plain", "synced"],
};

/** The groups of files, as `status` orders them. */
export const GROUPS = {
  conflicts: "Conflicts",
  push: "To push",
  pull: "To pull",
  held: "Held",
  skipped: "Skipped",
  synced: "In sync",
};

export function describe(file) {
  const [label, tone, group, remark] = STATES[file.merges ? "merges" : file.state];
  return { label, tone, group: file.held ? "held" : group, remark: file.reason ?? remark };
}

/** What a change does to a file: a label and a colour. */
export const ACTIONS = {
  upload: ["Upload", "good"],
  remove: ["Remove", "bad"],
  write: ["Write", "info"],
  update: ["Update", "info"],
  merge: ["Merge", "info"],
  overwrite: ["Overwrite", "warn"],
  delete: ["Delete", "warn"],
  restore: ["Restore", "info"],
  keep: ["Keep", "plain"],
  conflict: ["Conflict", "bad"],
  skip: ["Skip", "plain"],
  fail: ["Failed", "bad"],
};
