package io.github.jlockdep.core.internal.own;

import io.github.jlockdep.core.internal.model.Attribution;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose bug a finding is. It is own if own code made one of its locks, takes one, or runs
 * between the two acquisitions of an edge. Own frames further out only called into the library.
 */
public final class Attributor {
  private static final String JDK = "the JDK";

  private final OwnCode code;
  private final Set<String> artifacts = new TreeSet<>();
  private boolean own;
  private boolean inJdk = true;

  private Attributor(OwnCode code) {
    this.code = code;
  }

  /** The finding with its attribution. It is own too if a cycle with the same cause is. */
  public static Finding attribute(Finding finding, OwnCode code) {
    Attributor attributor = new Attributor(code);
    List<Finding> related = new ArrayList<>();
    for (Finding cycle : finding.related()) {
      Finding attributed = attribute(cycle, code);
      related.add(attributed);
      attributor.own |= attributed.own();
    }
    return finding.withRelated(related).withAttribution(attributor.judge(finding));
  }

  private Attribution judge(Finding finding) {
    boolean jdkPrivate = !finding.locks().isEmpty();
    for (LockInfo lock : finding.locks()) {
      takesPart(code.makerOf(lock.id()));
      jdkPrivate &= lock.id().jdkPrivate();
    }
    int ofEdges = 0;
    for (EdgeInfo edge : finding.edges()) {
      for (Trace trace : edge.traces()) {
        judge(edge, trace);
        ofEdges++;
      }
    }
    List<Trace> traces = finding.traces();
    for (Trace trace : traces.subList(ofEdges, traces.size())) {
      takenFrom(trace.frames(), 0, jdkPrivate);
    }
    Hang hang = finding.hang();
    for (Hang.StuckThread thread : hang == null ? List.<Hang.StuckThread>of() : hang.threads()) {
      for (HeldInfo held : thread.holds()) {
        if (held.at() != null) {
          heldSince(held.at(), thread.trace().frames(), held.lock());
        }
      }
    }
    if (own) {
      return Attribution.OWN;
    }
    return new Attribution(false, inJdk ? List.of(JDK) : List.copyOf(artifacts));
  }

  private void judge(EdgeInfo edge, Trace trace) {
    List<String> frames = trace.frames();
    int taker = takenFrom(frames, 0, edge.wanted().id().jdkPrivate());
    String heldAt = trace.heldAt();
    if (heldAt != null
        && !heldSince(heldAt, frames, edge.held())
        && taker > 0
        && taker + 1 < frames.size()
        && wrapsLock(heldAt)
        && wrapsLock(frames.get(taker))) {
      // The library returned with one lock held, and is asked for the next.
      own |= code.isOwn(Frames.classOf(frames.get(taker + 1)));
    }
  }

  /** Notes who took a held lock and who has run since. False if the taker has returned. */
  private boolean heldSince(String heldAt, List<String> frames, LockInfo lock) {
    takenFrom(List.of(heldAt), 0, true);
    int holder = holderOf(heldAt, frames);
    if (holder >= 0) {
      takenFrom(frames, holder, lock.id().jdkPrivate());
    }
    for (int i = 0; i < holder; i++) {
      own |= code.isOwn(Frames.classOf(frames.get(i)));
    }
    return holder >= 0;
  }

  /**
   * Notes who takes a lock at this depth, and returns that frame's index. The JDK locks for its
   * caller, as a {@code Vector} does, unless the lock is one of its private ones.
   */
  private int takenFrom(List<String> frames, int depth, boolean jdkPrivate) {
    int index = depth;
    while (!jdkPrivate && index < frames.size() && Names.inJdk(Frames.classOf(frames.get(index)))) {
      index++;
    }
    if (index < frames.size()) {
      String className = Frames.classOf(frames.get(index));
      inJdk &= Names.inJdk(className);
      takesPart(code.originOf(className));
    }
    return index;
  }

  /** The innermost frame of the method that took the held lock, or -1 if it has returned. */
  private static int holderOf(String heldAt, List<String> frames) {
    String method = Frames.methodOf(heldAt);
    boolean pastTaker = false;
    for (int i = 0; i < frames.size(); i++) {
      String frame = frames.get(i);
      // A call that is only now at the line where the held lock was taken is another call.
      if (Frames.methodOf(frame).equals(method) && (pastTaker || !frame.equals(heldAt))) {
        return i;
      }
      pastTaker |= !frame.startsWith("java.util.concurrent.locks.");
    }
    return -1;
  }

  private static boolean wrapsLock(String frame) {
    String method = Frames.methodOf(frame);
    String name = method.substring(method.lastIndexOf('.') + 1);
    return name.startsWith("lock") || name.startsWith("acquire") || name.endsWith("Lock");
  }

  private void takesPart(@Nullable CodeOrigin origin) {
    if (origin != null) {
      own |= origin.own();
      inJdk = false;
      if (!origin.artifact().isEmpty()) {
        artifacts.add(origin.artifact());
      }
    }
  }
}
