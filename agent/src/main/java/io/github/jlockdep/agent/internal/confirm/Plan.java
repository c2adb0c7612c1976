package io.github.jlockdep.agent.internal.confirm;

import io.github.jlockdep.agent.internal.steering.Party;
import io.github.jlockdep.agent.internal.steering.Stop;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.text.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out from the findings' stacks where threads are to be held up. */
final class Plan {
  private static final long DELAY_NANOS = 2_000_000_000L;

  /** The first thread of a longer cycle has more others to wait for. */
  private static final long NANOS_PER_FURTHER_EDGE = 500_000_000;

  private static final long LONGEST_DELAY_NANOS = 10_000_000_000L;

  final List<Target> targets = new ArrayList<>();

  /** Findings that share an edge share its parties, so that one delay serves them all. */
  private final Map<List<String>, Party> parties = new HashMap<>();

  private final Set<Stop> stops = new LinkedHashSet<>();

  Plan(List<Finding> findings) {
    for (Finding finding : findings) {
      List<List<Party>> sides = sidesOf(finding);
      Set<Party> all = new HashSet<>();
      sides.forEach(all::addAll);
      finding.related().forEach(related -> sidesOf(related).forEach(all::addAll));
      targets.add(new Target(finding, sides, all));
    }
  }

  List<Stop> stops() {
    return List.copyOf(stops);
  }

  /** For each edge of a cycle, a party for each site. */
  private List<List<Party>> sidesOf(Finding finding) {
    if (finding.kind() != Kind.CIRCULAR_DEPENDENCY && finding.kind() != Kind.RECURSIVE_LOCKING) {
      return List.of();
    }
    long further = Math.max(0, finding.edges().size() - 2) * NANOS_PER_FURTHER_EDGE;
    List<List<Party>> sides = new ArrayList<>();
    for (EdgeInfo edge : finding.edges()) {
      List<Party> side =
          edge.traces().stream()
              .filter(trace -> !trace.frames().isEmpty())
              .map(trace -> partyOf(edge, trace))
              .toList();
      side.forEach(
          party -> party.waitsAtLeast(Math.min(DELAY_NANOS + further, LONGEST_DELAY_NANOS)));
      sides.add(side);
    }
    return sides;
  }

  private Party partyOf(EdgeInfo edge, Trace trace) {
    List<Frame> frames = trace.frames().stream().map(Frame::parse).toList();
    LockName wanted = edge.wanted().id();
    boolean waits = wanted.origin() == Origin.WAIT && !WaitNode.Sort.RESOURCE.isSortOf(wanted);
    int site = waits ? indexOfWait(frames, edge) : 0;
    Party party =
        parties.computeIfAbsent(
            List.of(edge.id(), trace.frames().get(site)), key -> new Party(edge));
    party.traces.add(trace);

    if (waits) {
      String callee = site == 0 ? "" : frames.get(site - 1).methodName();
      add(
          party,
          Stop.Place.WAIT,
          frames.get(site),
          WaitNode.Sort.INITIALIZER.isSortOf(wanted) ? classOf(wanted).replace('.', '/') : callee);
    } else {
      add(party, Stop.Place.ACQUISITION, frames.get(0), "");
      if (frames.size() > 1) {
        add(party, Stop.Place.CALL, frames.get(1), frames.get(0).methodName());
      }
    }
    if (trace.heldAt() != null) {
      stopBeforeFirstLock(party, Frame.parse(trace.heldAt()), frames);
    }
    return party;
  }

  /** At the caller too, in case the method is synchronized. */
  private void stopBeforeFirstLock(Party party, Frame heldAt, List<Frame> frames) {
    add(party, Stop.Place.BEFORE_FIRST_LOCK, heldAt, "");
    for (int i = 0; i < frames.size() - 1; i++) {
      if (frames.get(i).method().equals(heldAt.method())) {
        add(party, Stop.Place.BEFORE_FIRST_LOCK, frames.get(i + 1), heldAt.methodName());
      }
    }
  }

  /**
   * The innermost frame outside the JDK. But a stack that was taken inside the wanted initializer
   * has the use below it, unless the held one runs within the wanted one.
   */
  private static int indexOfWait(List<Frame> frames, EdgeInfo edge) {
    int wanted = indexOfInitializer(frames, edge.wanted().id());
    int held = indexOfInitializer(frames, edge.held().id());
    for (int i = held >= 0 && held < wanted ? 0 : wanted + 1; i < frames.size(); i++) {
      if (!frames.get(i).inJdk()) {
        return i;
      }
    }
    return 0;
  }

  private static int indexOfInitializer(List<Frame> frames, LockName node) {
    return WaitNode.Sort.INITIALIZER.isSortOf(node)
        ? frames.stream().map(Frame::method).toList().indexOf(classOf(node) + ".<clinit>")
        : -1;
  }

  private static String classOf(LockName initializer) {
    return initializer.name().substring(initializer.name().lastIndexOf(' ') + 1);
  }

  private void add(Party party, Stop.Place place, Frame frame, String next) {
    stops.add(
        new Stop(
            party,
            place,
            frame.className().replace('.', '/'),
            frame.methodName(),
            frame.line(),
            next));
  }
}
