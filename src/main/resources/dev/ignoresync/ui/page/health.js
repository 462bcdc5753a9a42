// Health: the results of `check`, and this machine's keys.
import { call } from "./api.js";
import { badge, button, card, h, load, notice, pagedList } from "./dom.js";
import { capital, count } from "./words.js";

export function health() {
  const checks = h("div");
  const keys = h("div");
  const run = (deep) =>
    load(checks, deep ? "Verifying every stored object…" : "Checking…", async () =>
      findings(await call("checks", { deep })),
    );
  run(false);
  load(keys, "Reading the keys…", async () => keyList(await call("keys")));
  return h(
    "div.columns",
    null,
    card(
      "Checks",
      button("Verify all stored data", () => run(true), ".compact"),
      checks,
    ),
    card("Keys on this machine", null, keys),
  );
}

function findings(all) {
  const failed = all.filter((finding) => finding.fix).length;
  const row = ({ name, detail, fix }) => [
    fix ? badge("Failed", "bad") : badge("OK", "good"),
    h(
      "div.grow",
      null,
      h("h3", null, capital(name)),
      h("p.dim", null, detail),
      fix && h("p.fix", null, fix),
    ),
  ];
  return [
    failed
      ? notice("bad", `${failed} of ${count(all.length, "check")} failed`)
      : notice("good", `All ${count(all.length, "check")} passed`),
    pagedList(all, row),
  ];
}

function keyList({ environment, location, keys, used }) {
  const row = (key) =>
    h(
      "div.grow",
      null,
      h("p", null, h("span.path", null, key.id)),
      h(
        "p.set",
        null,
        h("span.dim.small", null, `Generation ${key.generation}`),
        key.active && badge("Active", "good"),
        key.id === used && badge("This repository", "info"),
      ),
    );
  return [
    h(
      "dl.pad",
      null,
      h("dt", null, "Environment"),
      h("dd", null, environment),
      h("dt", null, "Store"),
      h("dd", null, location),
    ),
    pagedList(keys.reverse(), row),
  ];
}
