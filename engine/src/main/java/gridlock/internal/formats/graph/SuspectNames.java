package gridlock.internal.formats.graph;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Remarks on node names that are legal, but more often a mistake than meant. */
final class SuspectNames {
  private static final String MARKS = "[,;:.|'\"()\\[\\]{}]";
  private static final Pattern STUCK =
      Pattern.compile("%1$s++-?\\d++%1$s*+|-?\\d++%1$s++".formatted(MARKS));

  private SuspectNames() {}

  static List<String> remarks(Set<String> names) {
    List<String> remarks = new ArrayList<>();
    List<String> missing = matching(names, Numbers::isMissing);
    if (!missing.isEmpty()) {
      remarks.add("a node is called " + examples(missing) + ", which may be a missing value");
    }
    List<String> stuck = matching(names, name -> STUCK.matcher(name).matches());
    if (!stuck.isEmpty()) {
      remarks.add("punctuation is stuck to the number in the name " + examples(stuck));
    }
    Map<String, String> byFolded = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String name : names) {
      String folded = folded(name);
      // A name that folding leaves alone is found in the set, and needs no entry.
      if (!folded.equals(name)) {
        String other = names.contains(folded) ? folded : byFolded.putIfAbsent(folded, name);
        if (other != null) {
          pairs.add(Cells.quote(name) + " and " + Cells.quote(other));
        }
      }
    }
    if (!pairs.isEmpty()) {
      pairs.sort(null);
      remarks.add(
          "names that differ only in case or blanks are different nodes: " + examples(pairs));
    }
    return remarks;
  }

  private static List<String> matching(Set<String> names, Predicate<String> test) {
    return names.stream().filter(test).sorted().map(Cells::quote).toList();
  }

  private static String examples(List<String> found) {
    return found.getFirst() + (found.size() > 1 ? " (and " + (found.size() - 1) + " more)" : "");
  }

  private static String folded(String name) {
    StringBuilder folded = new StringBuilder(name.length());
    for (int k = 0; k < name.length(); k++) {
      if (!Cells.isBlank(name.charAt(k))) {
        folded.append(Character.toLowerCase(name.charAt(k)));
      }
    }
    return folded.toString();
  }
}
