package dev.ignoresync.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static final RepoPath PATH = new RepoPath(".env");

  /** A letter is a content; "a755" has another mode, "a?" has none, and "a!" is held. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      nullValues = "-",
      textBlock =
          """
          # row                          | base | local | stored  | state          | pull    | push
          same as stored                 | a    | a     | a       | IN_SYNC        | NOTHING | NOTHING
          same as stored, no base        | -    | a     | a       | IN_SYNC        | NOTHING | NOTHING
          the same edit on both sides    | a    | b     | b       | IN_SYNC        | NOTHING | NOTHING
          unedited, newer                | a    | a     | b       | BEHIND         | UPDATE  | NOTHING
          unedited, newer mode           | a    | a     | a755    | BEHIND         | UPDATE  | NOTHING
          edited, unchanged              | a    | b     | a       | EDITED         | ASK     | UPLOAD
          mode edited, unchanged         | a    | a755  | a       | EDITED         | ASK     | UPLOAD
          edited, different              | a    | b     | c       | CONFLICT       | ASK     | REFUSE
          differs with no base           | -    | a     | b       | CONFLICT       | ASK     | REFUSE
          present, absent                | -    | a     | -       | NEW            | NOTHING | UPLOAD
          present, dropped by set        | a    | a     | -       | NEW            | NOTHING | UPLOAD
          made after the removal         | -    | a     | removed | NEW            | NOTHING | UPLOAD
          missing, never synced          | -    | -     | a       | MISSING        | WRITE   | NOTHING
          missing, newer stored          | a    | -     | b       | MISSING        | WRITE   | NOTHING
          missing, that version synced   | a    | -     | a       | DELETED        | WRITE   | NOTHING
          unedited, removed              | a    | a     | removed | REMOVED        | DELETE  | NOTHING
          edited, removed                | a    | b     | removed | EDITED_REMOVED | KEEP    | REFUSE
          tracked on this branch         | a    | TRACKED | b     | SKIPPED        | SKIP    | SKIP
          not ignored on this branch     | a    | NOT_IGNORED | a | SKIPPED        | SKIP    | SKIP
          held, same as stored           | a    | a!    | a       | IN_SYNC        | NOTHING | SKIP
          held, edited                   | a    | b!    | a       | EDITED         | ASK     | SKIP
          held, unedited, newer          | a    | a!    | b       | CONFLICT       | ASK     | SKIP
          held, unedited, removed        | a    | a!    | removed | EDITED_REMOVED | KEEP    | SKIP
          lent to a running run          | a    | LENT  | b       | SKIPPED        | SKIP    | SKIP
          no modes, stored mode changed  | a    | a?    | a755    | IN_SYNC        | NOTHING | NOTHING
          no modes, both changed there   | a    | a?    | b755    | BEHIND         | UPDATE  | NOTHING
          """)
  void followsTheTable(
      String row,
      String base,
      String local,
      String stored,
      FileState state,
      FileState.OnPull pull,
      FileState.OnPush push) {
    FilePlan file = plan(base, local, stored).files().get(0);
    assertThat(file.state()).as(row).isEqualTo(state);
    assertThat(file.state().onPull()).isEqualTo(pull);
    assertThat(file.onPush()).isEqualTo(push);
  }

  @ParameterizedTest
  @CsvSource(
      nullValues = "-",
      value = {
        "a,-,a,true",
        "a,BLOCKED,a,true",
        "-,-,a,false",
        "a,-,b,false",
        "a,a,a,false",
        "a,TRACKED,a,false",
        "a,NOT_IGNORED,a,false",
        "a,UNREADABLE,a,false",
        "a,BEHIND_LINK,a,false"
      })
  void onlyADeletedCopyOfTheStoredVersionCanBePruned(
      String base, String local, String stored, boolean prunable) {
    assertThat(plan(base, local, stored).files().get(0).isPrunable()).isEqualTo(prunable);
  }

  @ParameterizedTest
  @CsvSource(
      nullValues = "-",
      value = {
        "-,a,a,a",
        "a,b,b,b",
        "a,a,b,a",
        "a,b,c,a",
        "a,-,a,a",
        "a,TRACKED,b,a",
        "a,TRACKED,removed,a",
        "a,-,removed,-",
        "a,a,-,-"
      })
  void theBaseMovesOnlyWhereBothSidesAgree(
      String base, String local, String stored, String settled) {
    assertThat(plan(base, local, stored).base()).isEqualTo(base(settled));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNREADABLE", "UNSTABLE"})
  void aFileThatCannotBeReadIsListedEvenWhereOneWasRemoved(String local) {
    assertThat(plan(null, local, "removed").files())
        .map(FilePlan::state)
        .containsExactly(FileState.SKIPPED);
    assertThat(plan(null, "TRACKED", "removed").files()).isEmpty();
  }

  @Test
  void aFileThatIsGoneOnBothSidesIsNotListed() {
    assertThat(plan("a", null, "removed").files()).isEmpty();
  }

  private static Plan plan(String base, String local, String stored) {
    SortedMap<RepoPath, Entry> entries = new TreeMap<>();
    Map<Digest, RandomId> packs = new HashMap<>();
    if (stored != null) {
      entries.put(PATH, stored.equals("removed") ? new Entry.Removed(3) : entry(stored));
      packs.put(entry(stored).version().content().pieces().get(0), RandomId.next());
    }
    return Planner.plan(
        base(base),
        new TreeMap<>(Map.of(PATH, local(local))),
        new Manifest(entries, packs),
        local != null && local.endsWith("!") ? Set.of(PATH) : Set.of());
  }

  private static Base base(String name) {
    return name == null ? Base.NONE : new Base(Map.of(PATH, entry(name)));
  }

  private static Local local(String name) {
    if (name == null) {
      return Local.MISSING;
    } else if (Character.isUpperCase(name.charAt(0))) {
      return new Local.Skipped(SkipReason.valueOf(name));
    }
    FileVersion version = entry(name).version();
    return new Local.Present(
        version.content(),
        name.endsWith("?") ? OptionalInt.empty() : OptionalInt.of(version.mode()));
  }

  private static Entry.Stored entry(String name) {
    Content content = new Content(1, List.of(Digest.of(name.substring(0, 1).getBytes(UTF_8))));
    return new Entry.Stored(new FileVersion(name.endsWith("755") ? 0755 : 0600, content), 2, 1);
  }
}
