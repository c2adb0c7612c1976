package io.github.jlockdep.core.internal.splat;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.text.Printable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Lays out a schedule that hangs, in two columns. */
public final class Sketch {
  /** Two such columns fit a terminal of 80. */
  private static final int WIDEST_COLUMN = 37;

  private static final int WRAP_INDENT = 2;

  private Sketch() {}

  /** The finding's own sketch, else the one that its cycle implies, else nothing. */
  public static List<Finding.Move> of(Finding finding) {
    List<EdgeInfo> edges = finding.edges();
    boolean cycle =
        finding.kind() == Kind.CIRCULAR_DEPENDENCY || finding.kind() == Kind.RECURSIVE_LOCKING;
    if (!finding.sketch().isEmpty() || !cycle || edges.isEmpty()) {
      return finding.sketch();
    }
    boolean nestsOnly = edges.size() == 1 && finding.severity() == Severity.NOTE;
    if (nestsOnly && finding.kind() == Kind.RECURSIVE_LOCKING) {
      edges = List.of(edges.get(0), edges.get(0));
    }
    boolean numbered = finding.kind() == Kind.RECURSIVE_LOCKING && edges.size() > 1;
    int count = edges.size();
    List<Finding.Move> moves = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      EdgeInfo edge = edges.get(i);
      String name = edge.held().name() + (numbered ? " #" + (i + 1) : "");
      moves.add(
          new Finding.Move(i, isWait(edge.held()) ? "owes " + name : call(edge.heldMode(), name)));
    }
    int writers = 0;
    for (int i = 0; i < count; i++) {
      EdgeInfo edge = edges.get(i);
      String name = edge.wanted().name() + (numbered ? " #" + ((i + 1) % count + 1) : "");
      if (edge.wantedMode().shared() && edges.get((i + 1) % count).heldMode().shared()) {
        moves.add(new Finding.Move(count + writers++, call(Mode.WRITE, name) + " // queues"));
      }
      String action = isWait(edge.wanted()) ? "waits for " + name : call(edge.wantedMode(), name);
      moves.add(new Finding.Move(i, action));
    }
    return moves;
  }

  /**
   * Odd threads stand on the left and even ones on the right; past two, each step names its own.
   */
  static List<String> lines(List<Finding.Move> moves) {
    int columns = 0;
    for (Finding.Move move : moves) {
      columns = Math.max(columns, move.column() + 1);
    }
    List<String> actions = new ArrayList<>();
    for (Finding.Move move : moves) {
      actions.add(
          (columns > 2 ? "T" + (move.column() + 1) + ": " : "") + Printable.of(move.action()));
    }
    actions = shortened(actions);
    int width = 12;
    for (int i = 0; i < moves.size(); i++) {
      if (moves.get(i).column() % 2 == 0) {
        width = Math.max(width, Math.min(actions.get(i).length(), WIDEST_COLUMN));
      }
    }
    List<String> lines = new ArrayList<>();
    if (columns == 2) {
      lines.add("thread 1" + " ".repeat(width - 5) + "thread 2");
      lines.add("--------" + " ".repeat(width - 5) + "--------");
    }
    for (int i = 0; i < moves.size(); i++) {
      for (String part : wrapped(actions.get(i))) {
        lines.add(" ".repeat(moves.get(i).column() % 2 == 0 ? 0 : width + 3) + part);
      }
    }
    return lines;
  }

  /** Drops the packages if a step is too wide, unless they are what tells two locks apart. */
  private static List<String> shortened(List<String> actions) {
    List<String> shorter = new ArrayList<>();
    boolean tooWide = false;
    for (String action : actions) {
      shorter.add(withoutPackages(action));
      tooWide |= action.length() > WIDEST_COLUMN;
    }
    return tooWide && new HashSet<>(shorter).size() == new HashSet<>(actions).size()
        ? shorter
        : actions;
  }

  /** A package is a run of words in lower case, each with its dot, before a capital. */
  private static String withoutPackages(String action) {
    StringBuilder kept = new StringBuilder();
    int packageStart = 0;
    boolean inPackage = true;
    for (int i = 0; i < action.length(); i++) {
      char next = action.charAt(i);
      if (Character.isUpperCase(next)) {
        if (inPackage && i > 0 && action.charAt(i - 1) == '.') {
          kept.setLength(packageStart);
        }
        inPackage = false;
      } else if (next != '.' && !Character.isJavaIdentifierPart(next)) {
        packageStart = kept.length() + 1;
        inPackage = true;
      }
      kept.append(next);
    }
    return kept.toString();
  }

  /** Breaks after a word or a part of a name where it can. */
  private static List<String> wrapped(String action) {
    List<String> parts = new ArrayList<>();
    String rest = action;
    while (rest.length() > WIDEST_COLUMN) {
      int end = WIDEST_COLUMN;
      while (end > WIDEST_COLUMN / 2 && " .$@".indexOf(rest.charAt(end - 1)) < 0) {
        end--;
      }
      end = end > WIDEST_COLUMN / 2 ? end : WIDEST_COLUMN;
      end -= Character.isHighSurrogate(rest.charAt(end - 1)) ? 1 : 0;
      parts.add(rest.substring(0, end).stripTrailing());
      rest = " ".repeat(WRAP_INDENT) + rest.substring(end);
    }
    parts.add(rest);
    return parts;
  }

  static boolean isWait(LockInfo lock) {
    return lock.id().origin() == Origin.WAIT;
  }

  private static String call(Mode mode, String name) {
    return (mode.shared() ? "readLock(" : "lock(") + name + ")";
  }
}
