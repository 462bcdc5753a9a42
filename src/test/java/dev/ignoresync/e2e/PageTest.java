package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Chromium;
import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.ServedPage;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page as a person uses it, in a real browser. */
class PageTest extends TwoMachines {
  @TempDir static Path browserHome;
  private static Chromium browser;

  private ServedPage page;

  @BeforeAll
  static void startBrowser() {
    browser = new Chromium(browserHome);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void stopPage() {
    browser.open("about:blank");
    page.close();
    assertThat(browser.complaints()).isEmpty();
  }

  private Chromium open(Shell shell) {
    page = new ServedPage(shell);
    return browser.open(page.url());
  }

  @Test
  void aNewRepositoryGetsItsPatternsAndIsPushed() {
    a.git("config", "ignoresync.identity", "example.com/new");
    a.write("node_modules/x/.env", "X=1\n").write("deploy[1].key", "key");

    open(a).shows("example.com/new", "Nothing is synced yet").click("Choose files");
    browser.shows("These look like secrets").all("textarea").get(0).sendKeys("./x");
    browser.shows("can match nothing").click("Revert").press("**/.env*");
    browser
        .shows("2 files · 8 B", "1 file inside node_modules")
        .click("Leave it out")
        .shows("1 file · 4 B");
    browser.click("Add deploy[1].key").shows("2 files · 7 B").click("Save patterns");
    browser
        .shows("Saved the patterns as revision 1")
        .click("Push")
        .shows("Upload .env", "Upload deploy[1].key");
    assertThat(a.storedPaths()).isEmpty();
    browser.click("Apply 2 changes").shows("Pushed 2 changes as revision 2");

    assertThat(a.storedPaths()).containsExactly(".env", "deploy[1].key");
    a.run("preview").prints("**/.env*", "!node_modules/", "/deploy\\[1].key");
    assertThat(browser.address()).doesNotContain(page.token());
  }

  @Test
  void aConflictIsSettledKeyByKeyWithOnlyTheRevealedValueInThePage() {
    a.write(".env", "A=theirs-a\nB=theirs-b\nC=theirs-c\n").run("push").ok();
    b.write(".env", "A=mine-a\nB=mine-b\n");

    open(b)
        .click("Push")
        .shows("1 conflict to settle")
        .click("Open Changes")
        .shows("Choose a side for 2 keys");
    browser.click("Reveal A").shows("theirs-a", "mine-a");
    assertThat((String) browser.script("return document.documentElement.outerHTML"))
        .doesNotContain("theirs-b", "mine-b", "theirs-c");
    assertThat(browser.click("Hide A").text()).doesNotContain("mine-a");
    browser.click("Stored for A", "Yours for B", "Use these choices").shows("Settled .env");
    browser.click("Push this file", "Apply 1 change").shows("No changes");

    a.run("pull").ok();
    assertThat(a.read(".env")).isEqualTo("A=theirs-a\nB=mine-b\nC=theirs-c\n");
    assertThat(backedUp(b)).containsExactly("A=mine-a\nB=mine-b\n");
  }

  @Test
  void aRevisionIsRestoredAndTheRestoreUndone() {
    a.write(".env", "A=2\n").run("push").ok();
    a.write(".env", "A=unpushed\n");

    open(a).click("History").shows("Revision 3", "User a on", "No backups");
    browser.click("Restore .env from revision 2", "Apply 1 change").shows("Before restore");
    assertThat(a.read(".env")).isEqualTo("A=1\n");
    a.run("hold").prints(".env");

    browser
        .click("Files", "Choose all listed files", "Push chosen")
        .shows("This publishes 1 held file", "Upload .env Held");
    browser
        .click("Cancel", "History")
        .shows("Before restore")
        .all(".backups button")
        .get(0)
        .click();
    browser.click("Apply 1 change").shows("Undid the restore");
    assertThat(a.read(".env")).isEqualTo("A=unpushed\n");
  }

  @Test
  void namesKeysValuesAndAuthorsStayText() {
    String html = "<img src=x onerror=alert(1)>";
    a.write(html + ".key", "old\n").write("a\u202Eyek\n.key", "");
    a.with("GIT_AUTHOR_NAME", "<b>Author</b>").run("push").ok();
    a.write(html + ".key", "<script>alert(2)</script>\n");

    open(a).shows(html + ".key", "a\\u202eyek\\n.key");
    browser.click(html + ".key", "Reveal Line 1").shows("<script>alert(2)</script>");
    browser.click("Push").shows("Upload " + html).click("Cancel");
    assertThat(browser.all("main img, main script, dialog img")).isEmpty();
    browser.click("History").shows("<b>Author</b> on", html);
    assertThat(browser.all("main img, main b")).isEmpty();
  }

  @Test
  void aChosenFileIsPulledByKeyboardAndAStalePlanIsMadeAgain() {
    a.write("one.key", "1").write("two.key", "2").run("push").ok();

    open(b)
        .shows("3 files", "two.key")
        .press("/", "two")
        .shows("1 file 1 B")
        .press(Keys.TAB, Keys.SPACE)
        .shows("1 chosen");
    browser.control("Pull chosen").sendKeys(Keys.ENTER);
    assertThat(browser.shows("Write two.key").focused()).isEqualTo("Apply 1 change");
    a.write("two.key", "3").run("push").ok();
    browser.press(Keys.ENTER).shows("nothing was done");
    assertThat(b.path("two.key")).doesNotExist();
    browser.press(Keys.ENTER).shows("Write two.key").press(Keys.ENTER).shows("Pulled 1 change");

    assertThat(b.read("two.key")).isEqualTo("3");
    assertThat(b.path("one.key")).doesNotExist();
  }

  @Test
  void everyControlHasANameAndHealthShowsWhatCheckDoes() {
    a.write(".env", "A=2\n").run("push").ok();
    b.write(".env", "A=3\n").write("x.pem", "").write(".git/info/exclude", "*.pem\n");
    open(b);

    Map.of(
            "Files",
            "Size Mode",
            "Changes",
            "Choose a side",
            "History",
            "No backups",
            "Patterns",
            "x.pem",
            "Health",
            "passed")
        .forEach(
            (view, loaded) ->
                assertThat(
                        browser
                            .click(view)
                            .shows(loaded)
                            .all("input, textarea, button:not([hidden])"))
                    .isNotEmpty()
                    .allSatisfy(control -> assertThat(control.getAccessibleName()).isNotBlank()));
    browser.click("Health").shows(b.keyIds().get(0), "Active This repository");
    b.run("check", "--json")
        .ok()
        .json()
        .getAsJsonArray("checks")
        .forEach(check -> browser.shows(check.getAsJsonObject().get("detail").getAsString()));
  }

  @Test
  @ExtendWith(AwsEmulator.class)
  void aPushToAwsShowsItsProgress(AwsEndpoint aws) {
    Shell shell =
        Team.onAws(temp.resolve("aws"), aws.url()).first().write("data.bin", Io.random(2048, 1));
    CompletableFuture<Boolean> seen = new CompletableFuture<>();
    aws.on(
        "PUT pack",
        request -> {
          seen.join();
          return aws.forward(request);
        });

    try {
      open(shell).click("Push", "Apply 1 change").shows("Uploading", "of 2.0 KiB");
    } finally {
      seen.complete(true);
    }

    browser.shows("Pushed 1 change");
    assertThat(shell.storedPaths()).containsExactly("data.bin");
  }

  @Test
  void theFileThatABrowserIsGivenLeadsToThePage() {
    Shell home =
        a.cd("..")
            .write("browser", "#!/bin/sh\necho \"$1\" >~/part && mv ~/part ~/given\n")
            .chmod("browser", "rwx------");
    page = new ServedPage(a.with("BROWSER", home.path("browser").toString()), "ui");
    Io.await("the browser", () -> Files.exists(home.path("given")));

    browser.open(home.read("given").strip()).shows(".env In sync");
  }

  @Test
  void aLongListIsPagedAndFilteredWhole() {
    IntStream.range(0, Effort.times(1_000, 10_000))
        .forEach(i -> a.write("secrets/file-" + i + ".txt", "" + i));

    assertThat(open(a).shows("Show more").all("tbody tr")).hasSize(200);
    assertThat(browser.press("/", "file-999.").shows("secrets/file-999.txt").all("tbody tr"))
        .hasSize(1);
  }

  @Test
  void itSaysWhenTheStoreTheTokenOrTheCommandIsGone() throws IOException {
    open(a).shows("In sync");
    Files.move(team.store(), temp.resolve("unmounted"));
    browser.click("Refresh").shows("Offline", "In sync").click("Health").shows("checks failed");

    browser.open(page.url().toString().replace(page.token(), "0")).shows("does not have the token");
    page.close();
    browser.click("Try again").shows("is no longer running");
  }
}
