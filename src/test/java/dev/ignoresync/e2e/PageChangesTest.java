package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.ServedPage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the page's requests do to the work tree and the store while other things change. */
class PageChangesTest extends TwoMachines {
  private static final String STALE = "nothing was done";

  private ServedPage page;

  @BeforeEach
  void serve() {
    page = new ServedPage(b);
  }

  @AfterEach
  void stop() {
    page.close();
  }

  private String compare(String path) {
    return page.call("compare", "path", path).ticket();
  }

  @Test
  void noPlanIsAppliedAfterAnEditOfTheSameSize() {
    b.write(".env", "A=2\n").run("pull", "--overwrite").ok();
    String backup = backupsOf(b).list().get(0).id();
    b.write(".env", "A=3\n");
    List<String> tickets =
        List.of(
            page.call("plan/push").ticket(),
            page.call("plan/pull", "overwrite", true).ticket(),
            page.call("plan/restore", "revision", 2).ticket(),
            page.call("plan/undo", "backup", backup).ticket());
    String compared = compare(".env");
    b.write(".env", "A=4\n");

    tickets.forEach(ticket -> page.call("apply", "ticket", ticket).fails(409, STALE));
    page.call("reveal", "ticket", compared, "row", 0).fails(409, STALE);

    assertThat(b.read(".env")).isEqualTo("A=4\n");
    assertThat(b.revision()).isEqualTo(2);
    assertThat(backedUp(b)).containsExactly("A=2\n");
    // No lock is left behind, or this would wait and fail.
    b.run("push").ok();
  }

  @Test
  void aPlanSurvivesAnUnrelatedRevisionButNotANewFileOrAHold() {
    String ticket = planPushOfEdit();
    b.write("new.key", "x");
    page.call("apply", "ticket", ticket).fails(409, STALE);
    b.delete("new.key").run("hold", ".env").ok();
    page.call("apply", "ticket", ticket).fails(409, STALE);

    page.call("hold", "paths", List.of(".env"), "release", true).result();
    a.write("other.key", "x").run("push").ok();
    page.call("apply", "ticket", ticket).result();
    page.call("apply", "ticket", ticket).fails(409, STALE);
    assertThat(b.revision()).isEqualTo(4);
  }

  private String planPushOfEdit() {
    b.write(".env", "A=2\n");
    return page.call("plan/push").ticket();
  }

  @Test
  void eachRequestSeesTheConfigTheBranchAndTheStateAsTheyAreNow() {
    b.write("new.key", "x");
    String ticket = page.call("plan/push", "paths", List.of("new.key")).ticket();
    b.git("config", "ignoresync.identity", "example.com/other");
    b.run("set", "*.key").ok();
    assertThat(page.call("files").body()).contains("example.com/other");
    page.call("apply", "ticket", ticket).fails(409, STALE);

    b.git("config", "--unset", "ignoresync.identity");
    b.commit(".env");
    assertThat(page.call("files").body()).contains("Git tracks it");
    b.run("rotate").ok();
    assertThat(page.call("keys").object().getAsJsonArray("keys")).hasSize(2);
    b.run("leave", "--yes").ok();
    page.call("files").fails(403, "not activated");
    assertThat(page.call("checks").result().toString()).contains("not activated");
  }

  @Test
  void patternsThatSomeoneElseChangedAreNotBuried() {
    String ticket = page.call("patterns").ticket();
    a.run("set", "--add", "*.pem").ok();

    page.call("patterns/save", "ticket", ticket, "lines", List.of("*.key")).fails(409, STALE);
    assertThat(page.call("patterns/try", "lines", List.of("*.key", "")).object().get("dropped"))
        .hasToString("[\".env\"]");
    assertThat(b.revision()).isEqualTo(3);
  }

  @Test
  void aConflictIsSettledOnlyAsItWasSeenAndOnlyWithEveryChoice() {
    a.write(".env", "A=2\n").run("push").ok();
    b.write(".env", "A=3\n");
    String seen = compare(".env");
    page.call("settle", "ticket", seen, "choices", Map.of()).fails(400, "both sides changed A");
    page.call("settle", "ticket", seen, "choices", Map.of(5, "local")).fails(400, "no such keys");
    a.write(".env", "A=4\n").run("push").ok();

    page.call("settle", "ticket", seen, "choices", Map.of(0, "stored")).fails(409, STALE);
    page.call("settle", "ticket", seen, "side", "stored").fails(409, STALE);
    page.call("settle", "ticket", seen, "side", "local").fails(409, STALE);
    assertThat(b.read(".env")).isEqualTo("A=3\n");
    assertThat(b.states()).containsEntry(".env", "conflict");

    page.call("settle", "ticket", compare(".env"), "choices", Map.of(0, "stored")).result();
    assertThat(b.states()).containsEntry(".env", "in-sync");
    b.run("undo").ok();
    assertThat(b.read(".env")).isEqualTo("A=3\n");
    assertThat(b.states()).containsEntry(".env", "conflict");
  }

  @Test
  void wholeFilesAreSettledForEitherSideAlsoAfterARemoval() {
    List<String> names = List.of("keep.bin", "take.bin", "keep.key", "take.key");
    names.forEach(name -> a.write(name, "\0\0old"));
    a.run("push").ok();
    b.run("pull").ok();
    a.write("keep.bin", "\0\0theirs")
        .write("take.bin", "\0\0theirs")
        .delete("keep.key")
        .delete("take.key");
    a.run("push", "--prune", "--yes").ok();
    names.forEach(name -> b.write(name, "\0\0mine"));

    page.call("settle", "ticket", compare("keep.bin"), "choices", Map.of()).fails(400, "no keys");
    page.call("settle", "ticket", compare(".env"), "side", "local").fails(400, "not in conflict");
    names.forEach(
        name ->
            page.call(
                    "settle",
                    "ticket",
                    compare(name),
                    "side",
                    name.startsWith("keep") ? "local" : "stored")
                .result());

    assertThat(b.states())
        .isEqualTo(
            Map.of(
                ".env", "in-sync", "keep.bin", "edited", "take.bin", "in-sync", "keep.key", "new"));
    assertThat(backedUp(b)).containsExactly("\0\0mine", "\0\0mine");
  }

  @Test
  void aTrialOfPatternsChangesNothingAndSuggestsOnlyWhatCouldBeSynced() {
    b.write(".env.example", "")
        .write("node_modules/x/a.key", "")
        .write("data.bin", "")
        .write("secrets/db", "")
        .write("unignored.pem", "");
    b.write("we*ird.key", "").write("line\nbreak.key", "").link("link.key", b.path(".env"));
    Map<Path, Digest> before = Io.snapshot(temp);

    JsonObject tried = page.call("patterns/try", "lines", List.of(".env")).object();

    assertThat(tried.get("matches")).hasToString("[{\"path\":\".env\",\"size\":4}]");
    assertThat(tried.getAsJsonArray("suggestions"))
        .extracting(file -> file.getAsJsonObject().get("pattern").getAsString())
        .containsExactly("/secrets/db", "/we\\*ird.key");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }

  @Test
  void aDeletedFileIsRemovedForEveryoneOnlyByAPlanThatSaysSo() {
    b.delete(".env");
    page.call("apply", "ticket", page.call("plan/push").ticket()).result();
    assertThat(a.storedPaths()).containsExactly(".env");

    ServedPage.Response plan = page.call("plan/push", "paths", List.of(".env"), "prune", true);
    assertThat(plan.body()).contains("\"action\":\"remove\"");
    page.call("apply", "ticket", plan.ticket()).result();

    assertThat(a.storedPaths()).isEmpty();
  }
}
