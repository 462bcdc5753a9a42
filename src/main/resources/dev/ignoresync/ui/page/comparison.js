// One file beside its stored version. A value is asked for only when its row is revealed.
import { call } from "./api.js";
import { badge, button, card, empty, fill, h, paged, pathName, problem } from "./dom.js";
import { changed, pull, push, refused } from "./plan.js";
import { capital, count, describe, size } from "./words.js";

const SIDES = { stored: "Stored", local: "Yours" };

export async function comparison(listed, again) {
  const compared = await call("compare", { path: listed.path });
  const file = {
    ...listed,
    state: compared.state,
    merges: listed.merges && compared.state === listed.state,
  };
  const { label, tone, remark } = describe(file);
  const rows = compared.rows.map((row, index) => ({ ...row, index, side: row.merged }));
  const errors = h("div");
  const foot = h("div.foot");
  const view = {
    compared,
    onChoice: () => fill(foot, decisions(file, compared, rows)),
    onError: (error) => fill(errors, problem(error, button("Compare again", again))),
  };
  view.onChoice();
  const same = rows.filter((row) => !row.differs);
  return card(
    pathName(file.path),
    h("div.buttons", null, file.held && badge("Held", "warn"), badge(label, tone)),
    remark && h("p.dim.pad", null, `${capital(remark)}.`),
    errors,
    table(
      view,
      rows.filter((row) => row.differs),
      true,
    ),
    !rows.length && withoutRows(compared),
    same.length > 0 &&
      h(
        "details",
        null,
        h("summary", null, `${count(same.length, "key")} with the same value`),
        table(view, same, false),
      ),
    foot,
  );
}

function withoutRows({ kind, sameContent, state }) {
  if (sameContent)
    return empty(
      "The content is the same",
      state === "in-sync" ? "It is in sync now." : "Only the mode differs.",
    );
  return kind === "binary"
    ? empty("Compared as a whole", "This file is binary, or larger than 8 MiB.")
    : empty("No line differs", "The file is empty, or saved in another encoding.");
}

function table(view, rows, headed) {
  const head = (side) => {
    const shape = view.compared[side];
    return h(
      "th",
      null,
      SIDES[side],
      h("span.shape", null, shape ? `${size(shape.size)} · ${shape.mode}` : "no file"),
    );
  };
  const body = h("tbody");
  const more = paged(body, rows, (row) => rowOf(view, row));
  const heads = h(
    "tr",
    null,
    h("th.key", null, view.compared.kind === "dotenv" ? "Key" : "Change"),
    Object.keys(SIDES).map(head),
    h("th.reveal", null, h("span.unseen", null, "Reveal")),
  );
  return [
    h(
      rows.length ? "table.diff" : "table.diff.whole",
      null,
      headed && h("thead", null, heads),
      body,
    ),
    more,
  ];
}

function rowOf(view, row) {
  const name = row.key ?? `Line ${(row.local ?? row.stored).line}`;
  const values = { stored: h("span.value"), local: h("span.value") };
  const showValues = (texts) => {
    for (const side of Object.keys(SIDES))
      fill(values[side], cellValue(row, row[side], texts?.[side]));
  };
  let revealed = false;
  const toggle = button(
    "Reveal",
    async () => {
      try {
        showValues(
          revealed ? null : await call("reveal", { ticket: view.compared.ticket, row: row.index }),
        );
      } catch (error) {
        return view.onError(error);
      }
      revealed = !revealed;
      fill(toggle, revealed ? "Hide" : "Reveal").ariaLabel = `${toggle.textContent} ${name}`;
    },
    ".link",
    { "aria-label": `Reveal ${name}` },
  );
  const choosing = view.compared.settlesByKeys && row.differs;
  const cell = (side) => {
    const choose = () => {
      row.side = side;
      view.onChoice();
    };
    const radio = {
      type: "radio",
      name: `row-${row.index}`,
      "aria-label": `${SIDES[side]} for ${name}`,
      checked: row.side === side,
      onchange: choose,
    };
    const look = choosing ? ".choice" : row.differs && row[side] ? `.${side}` : "";
    return h(
      "td",
      null,
      h(
        `${choosing ? "label" : "div"}.cell${look}`,
        null,
        choosing && h("input", radio),
        values[side],
      ),
    );
  };
  showValues(null);
  return h(
    "tr",
    null,
    h(
      "th.key",
      { scope: "row" },
      h("span.path", null, name),
      choosing && !row.merged && h("p.small.clash", null, "the sides disagree"),
    ),
    Object.keys(SIDES).map(cell),
    h("td.reveal", null, toggle),
  );
}

function cellValue(row, span, text) {
  if (!span) return h("span.absent", null, row.key ? "not set" : "no lines");
  if (text === undefined) {
    return [
      h("span.mask", { role: "img", "aria-label": "hidden" }, "••••••••"),
      !row.key && h("span.absent", null, ` ${count(span.lines, "line")}`),
    ];
  }
  if (text === "") return h("span.absent", null, "empty");
  const lines = (row.key ? text : text.replace(/\n$/, "")).split("\n");
  const shown = h("span.lines");
  const line = (content, at) =>
    h("span.line", { "data-number": !row.key && span.line + at }, content);
  return [
    shown,
    paged(
      shown,
      lines.map((content, at) => [content, at]),
      (pair) => line(...pair),
    ),
  ];
}

/** What can be done about a file in each state. The operations decide whether it is allowed. */
function decisions(file, compared, rows) {
  const paths = [file.path];
  const settle = (fields, next) => () =>
    call("settle", { ticket: compared.ticket, ...fields }).then(
      ({ files: [done] }) =>
        ["conflict", "fail", "skip"].includes(done.action)
          ? refused("Settle", { message: `cannot change ${file.path}: ${done.reason}` })
          : changed(`Settled ${file.path}. ${next}`),
      (error) => refused("Settle", error),
    );
  const differing = rows.filter((row) => row.differs);
  const open = differing.filter((row) => !row.side).length;
  const choices = Object.fromEntries(differing.map((row) => [row.index, row.side]));
  switch (file.state) {
    case "conflict":
    case "edited-removed":
      return [
        compared.settlesByKeys &&
          open > 0 &&
          h("span.dim.grow", null, `Choose a side for ${count(open, "key")}`),
        button(
          compared.stored ? "Take stored file" : "Delete your file",
          settle({ side: "stored" }, "Yours is in a backup."),
        ),
        button("Keep your file", settle({ side: "local" }, "Push to publish it.")),
        compared.settlesByKeys
          ? button("Use these choices", settle({ choices }, "Push to publish it."), ".primary", {
              disabled: open > 0,
            })
          : file.merges && button("Merge", () => pull(paths), ".primary"),
      ];
    case "edited":
      return [
        button("Discard your edit", () => pull(paths, true)),
        button("Push this file", () => push(paths), ".primary"),
      ];
    case "new":
      return button("Push this file", () => push(paths), ".primary");
    case "deleted":
      return [
        button("Remove for everyone", () => push(paths, true)),
        button("Bring it back", () => pull(paths), ".primary"),
      ];
    default:
      return button("Pull this file", () => pull(paths), ".primary");
  }
}
