package dev.ignoresync.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/**
 * Applies target patterns: the last one that matches a file or any folder above it decides. Letter
 * case always counts, so that all machines agree. Not for use by several threads.
 */
public final class PatternMatcher {
  private static final int NO_RULE = -1;

  private final List<FastIgnoreRule> rules;
  private final Map<String, Integer> ruleOfFolder = new HashMap<>();

  public PatternMatcher(Patterns patterns) {
    rules = patterns.lines().stream().map(FastIgnoreRule::new).toList();
    ruleOfFolder.put("", NO_RULE);
  }

  public boolean matches(String file) {
    return selects(lastRule(file, false));
  }

  public boolean matchesFolder(String folder) {
    return selects(lastRuleOfFolder(folder));
  }

  public boolean excludesFolder(String folder) {
    return lastRuleOfFolder(folder) != NO_RULE && !matchesFolder(folder);
  }

  private boolean selects(int rule) {
    return rule != NO_RULE && rules.get(rule).getResult();
  }

  private int lastRule(String path, boolean isFolder) {
    int inherited = lastRuleOfFolder(RepoPath.parentOf(path));
    for (int rule = rules.size() - 1; rule > inherited; rule--) {
      if (rules.get(rule).isMatch(path, isFolder, true)) {
        return rule;
      }
    }
    return inherited;
  }

  private int lastRuleOfFolder(String folder) {
    Integer rule = ruleOfFolder.get(folder);
    if (rule == null) {
      rule = lastRule(folder, true);
      ruleOfFolder.put(folder, rule);
    }
    return rule;
  }
}
