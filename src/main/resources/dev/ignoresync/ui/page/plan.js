// The dialog of a change: its plan, then its progress, then anything that did not go as planned.
import { call, request } from "./api.js";
import { badge, button, byId, fill, h, loading, notice } from "./dom.js";
import { pagedList, pathName, problem, toast, warning } from "./dom.js";
import { openChange } from "./opened.js";
import { ACTIONS, count, size } from "./words.js";

const dialog = byId("dialog");
const IDLE = ["keep", "conflict", "skip", "fail"];
const POLL_MILLISECONDS = 200;

let applying = false;
let reload;

export function onChanged(listener) {
  reload = listener;
}

/** Says what was done, and shows the work tree as it is now. */
export function changed(message) {
  toast(message);
  reload();
}

export const push = (paths, prune) =>
  review("push", { paths, prune }, prune ? "Remove for everyone" : "Push", {
    remark: prune && "Other machines delete their copies when they pull.",
    done: (changes, revision) => `Pushed ${changes} as revision ${revision}.`,
  });

export const pull = (paths, overwrite) =>
  review("pull", { paths, overwrite }, overwrite ? "Discard your edit" : "Pull", {
    remark: overwrite && "Your version goes into a backup, which History can undo.",
    done: (changes, revision) => `Pulled ${changes} from revision ${revision}.`,
  });

export const restore = (revision, paths) =>
  review("restore", { revision, paths }, `Restore revision ${revision}`, {
    remark: "What this replaces is backed up. A held file stays here until you push it by name.",
    done: (changes) => `Made ${changes} from revision ${revision}.`,
  });

export const undo = (backup) =>
  review("undo", { backup: backup.id }, `Undo the ${backup.command}`, {
    remark: "What this replaces is backed up too, so an undo can be undone.",
    done: () => `Undid the ${backup.command}.`,
  });

/** Shows why a change that has no plan failed. */
export function refused(title, error) {
  frame(title, problem(error), button("Close", closeAndReload, ".primary"));
}

function closeAndReload() {
  dialog.close();
  reload();
}

/** The last of the buttons gets the focus. */
function frame(title, body, ...buttons) {
  const foot = h("div.foot", null, buttons);
  fill(dialog, h("h2", { id: "dialog-title" }, title), h("div.body", null, body), foot);
  if (!dialog.open) dialog.showModal();
  foot.lastElementChild?.focus();
}

const acting = (outcome) => outcome.files.filter((file) => !IDLE.includes(file.action));

const having = (outcome, ...actions) =>
  outcome.files.filter((file) => actions.includes(file.action));

const publishesHeld = (file) => file.held && file.action === "upload";

/** What needs attention comes first, since a long list is cut short. */
function listOf(files) {
  const tone = (file) => (publishesHeld(file) ? "warn" : ACTIONS[file.action][1]);
  const rank = (file) => ["bad", "warn", "good", "info", "plain"].indexOf(tone(file));
  return pagedList(
    [...files].sort((a, b) => rank(a) - rank(b)),
    (file) => [
      badge(...ACTIONS[file.action]),
      h("div.grow", null, pathName(file.path), file.reason && h("p.dim.small", null, file.reason)),
      publishesHeld(file) && badge("Held", "warn"),
    ],
  );
}

async function review(name, fields, title, words) {
  const again = () => review(name, fields, title, words);
  const waiting = loading("Making the plan…");
  frame(
    title,
    waiting,
    button("Cancel", () => dialog.close()),
  );
  const reply = await request(`plan/${name}`, fields).catch((error) => ({ error }));
  if (!dialog.open || !waiting.isConnected) return;
  if (reply.error) return refused(title, reply.error);

  const { ticket, plan } = reply.result;
  const conflicts = having(plan, "conflict").length;
  const published = plan.files.filter(publishesHeld).length;
  const blocked = name === "push" && conflicts > 0;
  const ready = acting(plan).length > 0 && !blocked;
  const toChanges = () => {
    const alreadyThere = location.hash === "#changes";
    dialog.close();
    openChange(having(plan, "conflict")[0].path);
    if (alreadyThere) reload();
  };
  frame(
    title,
    [
      conflicts > 0 &&
        notice(
          blocked ? "bad" : "warn",
          `${count(conflicts, "conflict")} to settle`,
          blocked
            ? "Nothing is pushed while one remains. Pull merges what it can."
            : "Your side stays as it is until you decide.",
          button("Open Changes", toChanges),
        ),
      published > 0 && notice("warn", `This publishes ${count(published, "held file")}`),
      reply.warnings.slice(0, 5).map(warning),
      !blocked && h("p.dim", null, ready ? words.remark : `There is nothing to ${name}.`),
      listOf(plan.files),
    ],
    button(ready ? "Cancel" : "Close", () => dialog.close()),
    ready &&
      button(
        `Apply ${count(acting(plan).length, "change")}`,
        () => apply(ticket, plan, title, words.done, again),
        having(plan, "remove").length ? ".danger" : ".primary",
      ),
  );
}

async function apply(ticket, plan, title, done, again) {
  applying = true;
  frame(title, progressOf(ticket));
  const reply = await request("apply", { ticket }).catch((error) => ({ error }));
  applying = false;
  reload();
  const close = button("Close", () => dialog.close());
  if (reply.error) {
    return frame(title, problem(reply.error), close, button("Plan again", again, ".primary"));
  }
  const outcome = reply.result;
  const summary = done(count(acting(outcome).length, "change"), outcome.revision);
  const planned = new Set(acting(plan).map((file) => file.path));
  const missed = having(outcome, ...IDLE).filter((file) => planned.has(file.path));
  if (missed.length || reply.warnings.length) {
    const head = missed.length
      ? notice("bad", `${count(missed.length, "file")} could not be changed`)
      : notice("good", summary);
    frame(title, [head, reply.warnings.slice(0, 5).map(warning), listOf(missed)], close);
  } else {
    dialog.close();
    toast(summary);
  }
}

/** A bar that follows the change for as long as it is on the page. */
function progressOf(ticket) {
  const bar = h("progress", { "aria-label": "Progress" });
  const text = h("p.dim", null, "Checking that the plan still holds…");
  const follow = async () => {
    const step = await call("progress", { ticket }).catch(() => null);
    if (step?.total) {
      Object.assign(bar, { max: step.total, value: step.done });
      fill(text, `${step.message} · ${size(step.done)} of ${size(step.total)}`);
    } else if (step?.message) {
      fill(text, step.message);
    }
    if (bar.isConnected && applying) setTimeout(follow, POLL_MILLISECONDS);
  };
  setTimeout(follow, POLL_MILLISECONDS);
  return [bar, text];
}

dialog.addEventListener("close", () => {
  // The button that opened it may be gone.
  if (!document.activeElement.closest("header, main")) byId("view").focus({ preventScroll: true });
});
dialog.addEventListener("cancel", (event) => applying && event.preventDefault());
