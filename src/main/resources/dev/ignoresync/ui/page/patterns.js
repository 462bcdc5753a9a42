// Patterns: an editor, and what its text would select.
import { call } from "./api.js";
import {
  button,
  card,
  empty,
  fill,
  h,
  loading,
  notice,
  pagedList,
  pathName,
  problem,
} from "./dom.js";
import { changed, refused } from "./plan.js";
import { count, number, size } from "./words.js";

const PAUSE_MILLISECONDS = 250;
const SHORT_LIST = 8;

/** Unsaved text, with the stored patterns that it was made from. It outlives a change of view. */
let draft;

export async function patterns() {
  const stored = await call("patterns");
  const storedText = stored.lines.join("\n");
  const editor = h("textarea", {
    id: "editor",
    rows: 6,
    spellcheck: "false",
    autocapitalize: "off",
    placeholder: "**/.env*",
    "aria-label": "Patterns",
    "aria-describedby": "syntax",
    oninput: () => edited(PAUSE_MILLISECONDS),
  });
  editor.value = draft?.text ?? storedText;
  const setText = (text) => {
    editor.value = text;
    editor.focus();
    edited(0);
  };
  const add = (line) => setText(`${editor.value.replace(/\n+$/, "")}\n${line}`.replace(/^\n/, ""));
  const lines = () => editor.value.split("\n");
  const save = button("Save patterns", () => store(stored.ticket, lines()), ".primary");
  const revert = button("Revert", () => setText(storedText));
  const [warnings, suggestions, matches] = [
    h("div"),
    h("div"),
    h("div", null, loading("Looking at the ignored files…")),
  ];

  // One trial runs at a time, and one that the text has overtaken is done again.
  let timer;
  let running = false;
  async function trial() {
    if (running) return;
    running = true;
    const text = editor.value;
    const tried = await call("patterns/try", { lines: lines() }).catch((error) => ({ error }));
    running = false;
    if (text !== editor.value) return trial();
    matches.ariaBusy = "false";
    editor.ariaInvalid = String(tried.error?.kind === "usage");
    save.disabled = !draft || !!tried.error;
    fill(warnings, tried.error ? problem(tried.error) : warningsOf(tried, add));
    fill(matches, matchesOf(tried));
    fill(suggestions, suggestionsOf(tried.suggestions ?? [], add));
  }
  function edited(pause) {
    draft = editor.value === storedText ? null : { text: editor.value, from: storedText };
    revert.disabled = !draft;
    save.disabled = true;
    matches.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(trial, pause);
  }
  const overtaken = draft && draft.from !== storedText && draft.text !== storedText;
  edited(0);

  const syntax = h(
    "p.dim.small",
    { id: "syntax" },
    "One a line, as in ",
    h("code", null, ".gitignore"),
    ". The last that matches decides, and ",
    h("code", null, "!"),
    " leaves files out.",
  );
  return [
    overtaken &&
      notice(
        "warn",
        "The stored patterns changed while you were editing",
        `Saving replaces them. They are now: ${stored.lines.join("  ") || "none"}`,
      ),
    h(
      "div.columns.even",
      null,
      h(
        "div",
        null,
        card(
          "Patterns",
          null,
          h("div.pad", null, editor, syntax),
          h("div.foot", null, revert, save),
        ),
        suggestions,
      ),
      h("div", null, warnings, matches),
    ),
  ];
}

async function store(ticket, lines) {
  try {
    const saved = await call("patterns/save", { ticket, lines });
    draft = null;
    changed(
      saved.changed
        ? `Saved the patterns as revision ${saved.revision}. Push to store the files.`
        : "The patterns are unchanged.",
    );
  } catch (error) {
    refused("Save patterns", error);
  }
}

const fileRow = (file) => [
  h("span.grow", null, pathName(file.path)),
  h("span.dim.small", null, size(file.size)),
];

function warningsOf(tried, add) {
  return [
    tried.refusal && problem(tried.refusal),
    Object.entries(tried.dependencies).map(([folder, files]) =>
      notice(
        "warn",
        `${count(files, "file")} inside ${folder}`,
        "That is a dependency folder.",
        button("Leave it out", () => add(`!${folder}/`)),
      ),
    ),
    tried.dropped.length > 0 &&
      card(
        `${count(tried.dropped.length, "stored file")} would stop being synced`,
        null,
        h("p.dim.small.pad", null, "They stay in the history and on every disk."),
        pagedList(tried.dropped, pathName, SHORT_LIST),
      ),
  ];
}

function matchesOf(tried) {
  if (tried.error) return null;
  const unnamed = tried.count - tried.matches.length;
  return card(
    "Would be synced",
    h(
      "span.dim",
      { id: "total", role: "status" },
      `${count(tried.count, "file")} · ${size(tried.size)}`,
    ),
    tried.count
      ? h("div.scroll", { tabindex: 0 }, pagedList(tried.matches, fileRow))
      : empty("No file matches", "Only files that Git ignores can be synced."),
    unnamed > 0 && h("p.dim.small.pad", null, `${number(unnamed)} of them are not listed.`),
  );
}

function suggestionsOf(suggestions, add) {
  const row = (file) => [
    fileRow(file),
    button("Add", () => add(file.pattern), ".compact", { "aria-label": `Add ${file.path}` }),
  ];
  return (
    suggestions.length > 0 &&
    card(
      "These look like secrets, and are not synced",
      null,
      pagedList(suggestions, row, SHORT_LIST),
    )
  );
}

addEventListener("beforeunload", (event) => draft && event.preventDefault());
