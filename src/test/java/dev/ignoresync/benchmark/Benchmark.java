package dev.ignoresync.benchmark;

import dev.ignoresync.disk.Folders;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Times the installed program beside its peers, and prints a table. {@code benchmark/run} starts
 * it.
 */
public final class Benchmark {
  private Benchmark() {}

  /**
   * The arguments are the program's prefix, a scratch folder, and the groups to run; with none,
   * all.
   */
  public static void main(String[] args) {
    Map<String, BiConsumer<Bench, Table>> groups = new LinkedHashMap<>();
    groups.put("hooks", (bench, table) -> new HookRows(bench, table).run());
    groups.put("small", (bench, table) -> new SmallRows(bench, table).run());
    groups.put("large", (bench, table) -> new BulkRows(bench, table).large());
    groups.put("huge", (bench, table) -> new BulkRows(bench, table).huge());
    groups.put("many", (bench, table) -> new BulkRows(bench, table).many());
    groups.put("beside", (bench, table) -> new BesideRows(bench, table).largeFile());
    groups.put("ignored", (bench, table) -> new BesideRows(bench, table).ignoredFolder());
    List<String> chosen =
        args.length > 2 ? List.of(args).subList(2, args.length) : List.copyOf(groups.keySet());
    if (!groups.keySet().containsAll(chosen)) {
      System.err.println("error: the groups are " + String.join(", ", groups.keySet()));
      System.exit(2);
    }
    Table table = new Table();
    try (AwsEmulator.Running emulator = AwsEmulator.start()) {
      for (String group : chosen) {
        System.err.println(group);
        Path root = Io.get(() -> Files.createDirectories(Path.of(args[1], group)));
        groups.get(group).accept(new Bench(root, Path.of(args[0]), emulator), table);
        Io.run(() -> Folders.deleteTree(root));
      }
    }
    System.out.println(table);
  }
}
