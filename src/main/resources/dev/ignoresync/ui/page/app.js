// The frame: the header, which view is showing, and the status that the views share.
import { request, takeToken } from "./api.js";
import { changes, differs } from "./changes.js";
import { button, byId, fill, h, load, problem, warning } from "./dom.js";
import { files } from "./files.js";
import { health } from "./health.js";
import { history } from "./history.js";
import { patterns } from "./patterns.js";
import { onChanged, pull, push } from "./plan.js";
import { capital, count, number } from "./words.js";

const VIEWS = { files, changes, history, patterns, health };

/** The newest request for `status`. */
let status;

function viewName() {
  const name = location.hash.slice(1);
  return Object.hasOwn(VIEWS, name) ? name : "files";
}

function showHeader({ result: overview, warnings }) {
  const changed = overview.files.filter(differs).length;
  fill(byId("repository"), overview.repository);
  fill(
    byId("standing"),
    overview.revision
      ? `Revision ${overview.revision} · ${count(overview.files.length, "file")}`
      : "Nothing is stored yet",
  );
  fill(byId("changed"), number(changed)).hidden = !changed;
  byId("pull").disabled = byId("push").disabled = !overview.hasPatterns || !!overview.offline;
  fill(
    byId("notices"),
    overview.offline &&
      problem(
        {
          message: `Offline, so this compares with revision ${overview.revision}, the last seen here`,
          hint: `${capital(overview.offline.message)}. ${overview.offline.hint}`,
        },
        button("Try again", reload),
        "warn",
      ),
    warnings.slice(0, 5).map(warning),
  );
}

function askStatus() {
  const asked = request("files");
  status = asked;
  asked.then(
    (reply) => asked === status && showHeader(reply),
    () => {
      if (asked !== status) return;
      status = null;
      byId("pull").disabled = byId("push").disabled = true;
      fill(byId("standing"), "Status unknown");
      fill(byId("notices"));
      byId("changed").hidden = true;
    },
  );
  return asked;
}

/** A view gets the status on demand, so that History and Health work when it fails. */
async function show() {
  const name = viewName();
  for (const link of document.querySelectorAll("nav a")) {
    link.setAttribute("aria-current", link.hash === `#${name}` ? "page" : "false");
  }
  document.title = `${capital(name)} · ignoresync`;
  const focused = document.activeElement;
  const body = h(`div.${name}`);
  fill(byId("view"), body);
  await load(body, "Loading…", () =>
    VIEWS[name](async () => (await (status ?? askStatus())).result),
  );
  if (!focused.isConnected && document.activeElement === document.body) {
    (byId(focused.id) ?? byId("view")).focus({ preventScroll: true });
  }
}

function reload() {
  askStatus();
  show();
}

/** Coming back from an editor updates the list. Other views may hold choices or a draft. */
async function catchUp() {
  const before = await status?.catch(() => null);
  if (!before || viewName() !== "files" || byId("dialog").open) return;
  const now = await request("files").catch(() => null);
  if (JSON.stringify(now) !== JSON.stringify(before) && viewName() === "files") reload();
}

byId("refresh").addEventListener("click", reload);
byId("pull").addEventListener("click", () => pull());
byId("push").addEventListener("click", () => push());
addEventListener("focus", catchUp);
addEventListener("hashchange", () => {
  takeToken();
  // A status reads every file, so only the views that list them ask for a new one.
  if (["files", "changes"].includes(viewName())) askStatus();
  show();
});
addEventListener("keydown", (event) => {
  const typing = event.target.matches("textarea, input[type=search]");
  if (event.key === "/" && !typing && byId("filter")) {
    event.preventDefault();
    byId("filter").focus();
  }
});
onChanged(reload);
takeToken();
reload();
