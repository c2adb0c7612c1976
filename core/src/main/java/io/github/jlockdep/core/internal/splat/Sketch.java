package io.github.jlockdep.core.internal.splat;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.ArrayList;
import java.util.List;

/** Lays out a schedule that hangs, in two columns. */
public final class Sketch {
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
    int width = 12;
    for (Finding.Move move : moves) {
      String action = (columns > 2 ? "T" + (move.column() + 1) + ": " : "") + move.action();
      actions.add(action);
      if (move.column() % 2 == 0) {
        width = Math.max(width, Math.min(action.length(), 60));
      }
    }
    List<String> lines = new ArrayList<>();
    if (columns == 2) {
      lines.add("thread 1" + " ".repeat(width - 5) + "thread 2");
      lines.add("--------" + " ".repeat(width - 5) + "--------");
    }
    for (int i = 0; i < moves.size(); i++) {
      lines.add(" ".repeat(moves.get(i).column() % 2 == 0 ? 0 : width + 3) + actions.get(i));
    }
    return lines;
  }

  static boolean isWait(LockInfo lock) {
    return lock.id().origin() == Origin.WAIT;
  }

  private static String call(Mode mode, String name) {
    return (mode.shared() ? "readLock(" : "lock(") + name + ")";
  }
}
