package io.github.jlockdep.core.internal.suppression;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Glob;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Trace;

/** A rule that accepts findings by their id, by one of their locks or by one of their frames. */
public record Suppression(Subject subject, String pattern) {

  /** What the pattern is held against. */
  public enum Subject {
    ID,
    LOCK,
    FRAME
  }

  public boolean matches(Finding finding) {
    if (subject == Subject.ID) {
      return Glob.matches(pattern, finding.id());
    }
    if (subject == Subject.LOCK) {
      for (LockInfo lock : finding.locks()) {
        if (Glob.matches(pattern, lock.name())) {
          return true;
        }
      }
      return false;
    }
    for (Trace trace : finding.traces()) {
      if (trace.heldAt() != null && matchesFrame(trace.heldAt())) {
        return true;
      }
      for (String frame : trace.frames()) {
        if (matchesFrame(frame)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A frame matches with or without its file and line. */
  private boolean matchesFrame(String frame) {
    int location = frame.lastIndexOf('(');
    return Glob.matches(pattern, frame)
        || (location > 0 && Glob.matches(pattern, frame.substring(0, location)));
  }
}
