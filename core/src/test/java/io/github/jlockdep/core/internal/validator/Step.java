package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.model.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One word of a script. {@code A} takes the lock A as a writer, {@code A:r} as a reader and {@code
 * A:R} as a recursive reader; {@code ?A} wins it by a try, {@code -A} releases it and {@code ~A}
 * waits on it. {@code A1} and {@code A2} are two locks of the class A.
 */
record Step(Action action, String lock, Mode mode) {
  enum Action {
    TAKE,
    TRY,
    RELEASE,
    WAIT
  }

  static List<Step> parse(String script) {
    return Stream.of(script.split(" +")).map(Step::of).toList();
  }

  private static Step of(String word) {
    Action action = Action.values()["?-~".indexOf(word.charAt(0)) + 1];
    Mode mode =
        word.endsWith(":r") ? Mode.READ : word.endsWith(":R") ? Mode.RECURSIVE_READ : Mode.WRITE;
    return new Step(action, word.replaceAll("^[-?~]|:.$", ""), mode);
  }

  /** What a thread still holds after these steps, oldest first. */
  static List<Step> heldAfter(List<Step> steps) {
    List<Step> held = new ArrayList<>();
    for (Step step : steps) {
      if (step.action == Action.RELEASE) {
        held.remove(held.stream().filter(step::sameView).findFirst().orElseThrow());
      } else if (step.action != Action.WAIT) {
        held.add(step);
      }
    }
    return held;
  }

  private boolean sameView(Step other) {
    return lock.equals(other.lock) && mode.shared() == other.mode.shared();
  }
}
