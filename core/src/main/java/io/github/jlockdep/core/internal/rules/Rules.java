package io.github.jlockdep.core.internal.rules;

import io.github.jlockdep.core.internal.suppression.AcceptedEdges;
import io.github.jlockdep.core.internal.suppression.Suppression;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import java.util.ArrayList;
import java.util.List;

/** The rules of a file, in its order. */
public record Rules(List<Rule> rules) {
  public static final Rules NONE = new Rules(List.of());

  /**
   * One line of a rules file.
   *
   * @param place the file and the line, as {@code file:3}
   * @param text the rule as it was written, without its comment
   * @param meaning what its verb made of it
   */
  public record Rule(String place, String text, Object meaning) {}

  public Suppressions suppressions() {
    return new Suppressions(all(Suppression.class), all(AcceptedEdges.class));
  }

  /** The meanings of one type, such as {@code Suppression.class}. */
  public <T> List<T> all(Class<T> type) {
    List<T> meanings = new ArrayList<>();
    for (Rule rule : rules) {
      if (type.isInstance(rule.meaning())) {
        meanings.add(type.cast(rule.meaning()));
      }
    }
    return meanings;
  }
}
