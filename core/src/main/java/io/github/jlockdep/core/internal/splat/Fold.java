package io.github.jlockdep.core.internal.splat;

import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.naming.TestRunners;
import io.github.jlockdep.core.internal.own.Frames;
import java.util.ArrayList;
import java.util.List;

/**
 * A run of frames that belong to a test runner or to reflection, and so say nothing about locks.
 *
 * @param to the index after the last frame
 */
public record Fold(int from, int to, boolean ofTestRunner) {
  /** The folds of a stack, in order. The innermost frame is in none, since it takes the lock. */
  public static List<Fold> in(List<String> frames) {
    List<Fold> folds = new ArrayList<>();
    int from = 1;
    while (from < frames.size()) {
      Fold fold = startingAt(from, frames);
      if (fold.to - fold.from > 1) {
        folds.add(fold);
      }
      from = Math.max(from + 1, fold.to);
    }
    return folds;
  }

  /** The line that stands for the frames. */
  public String label() {
    return "... " + (to - from) + " frames of " + (ofTestRunner ? "the test runner" : "reflection");
  }

  /** It reaches over the JDK's frames between a runner's, as those of a loop over a list. */
  private static Fold startingAt(int from, List<String> frames) {
    int to = from;
    boolean ofTestRunner = false;
    for (int i = from; i < frames.size(); i++) {
      String frame = frames.get(i);
      boolean inRunner = TestRunners.isRunnerCode(frame);
      if (inRunner || Frames.isReflection(frame)) {
        to = i + 1;
        ofTestRunner |= inRunner;
      } else if (!ofTestRunner || !Names.inJdk(Frames.classOf(frame))) {
        break;
      }
    }
    return new Fold(from, to, ofTestRunner);
  }
}
