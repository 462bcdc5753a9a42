package dev.ignoresync.worktree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.PatternMatcher;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the selected files, and what is at each path that the store knows. It only reads. */
public final class Scanner {
  /** What Java makes of bytes in a name that are not UTF-8. */
  static final char UNDECODABLE = 0xFFFD;

  private final WorkTree tree;
  private final Map<RepoPath, Entry> entries;
  private final PatternMatcher matcher;
  private final Listing listing;
  private final StatCache cache;
  private final Map<String, Boolean> folders = new HashMap<>();
  private final Map<String, Boolean> isRepository = new HashMap<>();

  public Scanner(WorkTree tree, Patterns patterns, Map<RepoPath, Entry> entries, StatCache cache) {
    this.tree = tree;
    this.cache = cache;
    this.entries = entries;
    this.matcher = new PatternMatcher(patterns);
    this.listing = new Listing(tree, patterns, entries.keySet());
  }

  /** How many ignored files the patterns match. Reads none of them. */
  public int countMatches() {
    return listing.ignored().size();
  }

  /** Matched files whose names cannot be stored. */
  public List<String> unsafeNames() {
    return listing.ignored().stream()
        .filter(name -> name.indexOf(UNDECODABLE) >= 0 || RepoPath.parse(name).isEmpty())
        .sorted()
        .toList();
  }

  /**
   * Folders that cannot be opened and might hold a match. One that itself matches is scanned as
   * unreadable.
   */
  public List<String> closedFolders() {
    return listing.closed().stream().filter(folder -> !matcher.matchesFolder(folder)).toList();
  }

  /** The paths that the store knows. */
  public SortedMap<RepoPath, Local> scanStored(Predicate<RepoPath> scope) {
    return scan(new TreeSet<>(entries.keySet()), scope);
  }

  /** The paths that the store knows, and all here that the patterns match. */
  public SortedMap<RepoPath, Local> scanAll(Predicate<RepoPath> scope) {
    Set<RepoPath> paths = storable(listing.ignored());
    Limits.checkCount(paths.stream().filter(scope).toList());
    paths.addAll(storable(listing.unignored()));
    paths.addAll(storable(listing.nested()));
    storable(listing.closed()).stream()
        .filter(folder -> matcher.matchesFolder(folder.text()))
        .forEach(paths::add);
    paths.addAll(storable(listing.specialFiles()));
    paths.addAll(entries.keySet());
    return scan(paths, scope);
  }

  private SortedMap<RepoPath, Local> scan(Set<RepoPath> paths, Predicate<RepoPath> scope) {
    SortedMap<RepoPath, Local> locals = new TreeMap<>();
    Map<RepoPath, Long> sizes = new HashMap<>();
    List<RepoPath> unlisted = new ArrayList<>();
    for (RepoPath path : paths.stream().filter(scope).toList()) {
      Probe probe = probe(path);
      if (probe instanceof Probe.Obstacle obstacle) {
        locals.put(path, new Local.Skipped(obstacle.reason()));
        continue;
      } else if (probe instanceof Probe.Regular regular) {
        sizes.put(path, regular.size());
      } else {
        locals.put(path, Local.MISSING);
      }
      if (!listing.ignored().contains(path.text())) {
        unlisted.add(path);
      }
    }
    BiConsumer<RepoPath, SkipReason> skip =
        (path, reason) -> {
          sizes.remove(path);
          locals.put(path, new Local.Skipped(reason));
        };
    Set<RepoPath> ignored = new IgnoreRules(tree).ignoredAmong(unlisted);
    unlisted.stream()
        .filter(path -> !ignored.contains(path))
        .forEach(path -> skip.accept(path, SkipReason.NOT_IGNORED));
    new IgnoreRules(tree)
        .ruleFilesAmong(Stream.concat(sizes.keySet().stream(), ignored.stream()).toList())
        .forEach(path -> skip.accept(path, SkipReason.IGNORE_RULES));
    Collisions.find(tree, entries, locals, sizes.keySet())
        .forEach(path -> skip.accept(path, SkipReason.COLLISION));
    Limits.check(sizes);
    FileReader reader = new FileReader(tree);
    locals.putAll(
        sizes.entrySet().parallelStream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    file -> cache.read(file.getKey(), file.getValue(), reader::read))));
    return locals;
  }

  private Probe probe(RepoPath path) {
    String text = path.text();
    if (listing.ignored().contains(text)) {
      return Probe.of(tree, path, folders);
    } else if (listing.nested().contains(text)) {
      return new Probe.Obstacle(SkipReason.NESTED);
    } else if (listing.closed().contains(text)) {
      return new Probe.Obstacle(SkipReason.UNREADABLE);
    } else if (tree.isOffLimits(text)) {
      return new Probe.Obstacle(SkipReason.OWN);
    } else if (!matcher.matches(text)) {
      return new Probe.Obstacle(SkipReason.NOT_MATCHED);
    } else if (listing.isTracked(text) || listing.isTrackedFolder(text)) {
      return new Probe.Obstacle(SkipReason.TRACKED);
    } else if (listing.unignored().contains(text)) {
      return new Probe.Obstacle(SkipReason.NOT_IGNORED);
    }
    Probe probe = Probe.of(tree, path, folders);
    if (probe instanceof Probe.Obstacle obstacle && obstacle.reason() == SkipReason.BEHIND_LINK) {
      return probe;
    }
    List<String> above = path.folders();
    for (String folder : above) {
      if (isRepository(folder)) {
        return new Probe.Obstacle(SkipReason.NESTED);
      }
    }
    for (String folder : above) {
      if (listing.isTracked(folder)) {
        return new Probe.Obstacle(SkipReason.TRACKED);
      }
    }
    // The name opens a file that Git did not list, so that file is really called something else.
    return probe instanceof Probe.Regular && tree.foldsNames()
        ? new Probe.Obstacle(SkipReason.COLLISION)
        : probe;
  }

  private boolean isRepository(String folder) {
    return isRepository.computeIfAbsent(
        folder,
        name ->
            !listing.isTrackedFolder(name)
                && Files.exists(tree.root().resolve(name).resolve(".git"), NOFOLLOW_LINKS));
  }

  private static Set<RepoPath> storable(Set<String> names) {
    return names.stream()
        .filter(name -> name.indexOf(UNDECODABLE) < 0)
        .flatMap(name -> RepoPath.parse(name).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
