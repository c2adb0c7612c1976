package io.github.jlockdep.core.internal.validator.contexts;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.order.Dependencies;
import io.github.jlockdep.core.internal.validator.order.OrderListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's two rules for interrupts: no class may be both safe (taken in a context) and unsafe
 * (held while it is enabled), and no strong path may lead from a safe class to an unsafe one. Both
 * are checked when a class changes state and when the graph gains an edge. Used under the graph's
 * lock.
 *
 * <p>Nobody has declared the JVM's own contexts, so they give more than a note only for one and the
 * same object, held by a thread that does wait for them.
 */
final class ContextRules implements OrderListener {
  private static final long BUILT_IN_BITS = (1L << Usage.index(Contexts.BUILT_IN, 0)) - 1;

  private final Dependencies dependencies;
  private final ContextDeclarations declared;
  private final Contexts contexts;
  private final ContextFindings findings;

  /** The sets of contexts that have a safe class, and an unsafe one. */
  private int withSafe;

  private int withUnsafe;
  private int edgesChecked;

  /**
   * Where a search has got to.
   *
   * @param weak whether the edge meets the class as a reader that other readers do not block
   */
  private record Step(LockClass at, boolean weak, @Nullable Dependency edge, @Nullable Step from) {}

  ContextRules(
      Dependencies dependencies, Findings all, ContextDeclarations declared, Contexts contexts) {
    this.dependencies = dependencies;
    this.declared = declared;
    this.contexts = contexts;
    findings = new ContextFindings(all, contexts);
  }

  /** Whether one of the JVM's contexts should learn of this very lock. Needs no lock. */
  static boolean wantsObject(Usage usage, long bits, HeldLock entry) {
    Object lock = entry.lock();
    if (lock == null || entry.lockClass.id.jdkPrivate()) {
      return false;
    }
    for (long rest = bits & BUILT_IN_BITS; rest != 0; rest &= rest - 1) {
      int context = Long.numberOfTrailingZeros(rest) / Usage.STATES;
      int state = Long.numberOfTrailingZeros(rest) % Usage.STATES;
      if (!usage.saw(context, state, lock)
          && (usage.roomFor(context, state) >= 0 || opposite(usage, context, state, lock) >= 0)) {
        return true;
      }
    }
    return false;
  }

  void mark(HeldLock entry, Usage usage, long bits, boolean certain, ThreadEvent event) {
    LockClass lockClass = entry.lockClass;
    long fresh = bits & ~usage.bits;
    for (long rest = fresh; rest != 0; rest &= rest - 1) {
      usage.traces[Long.numberOfTrailingZeros(rest)] = event.trace(entry.site);
    }
    usage.bits |= bits;
    if (fresh != 0) {
      dependencies.graph.add(lockClass);
      respell(lockClass);
    }
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      int index = Long.numberOfTrailingZeros(rest);
      int context = index / Usage.STATES;
      int state = index % Usage.STATES;
      boolean safe = Usage.isSafe(state);
      withSafe |= safe ? 1 << context : 0;
      withUnsafe |= safe ? 0 : 1 << context;
      boolean reported =
          certain && Contexts.isBuiltIn(context) && checkObject(entry, usage, index, event);
      if (!reported && ((fresh | usage.faulty) >> index & 1) != 0) {
        reported = checkClass(lockClass, usage, context, safe, event);
      }
      usage.faulty |= reported ? 1L << index : 0;
    }
  }

  void respell(LockClass lockClass) {
    Usage usage = Usage.of(lockClass);
    if (usage != null) {
      lockClass.usage = usage.spell(contexts.count());
      dependencies.post(lockClass);
    }
  }

  @Override
  public void chainChecked(ThreadEvent event) {
    if ((withSafe & withUnsafe) != 0 && edgesChecked != dependencies.graph.dependencyCount()) {
      edgesChecked = dependencies.graph.dependencyCount();
      checkChain(event);
    }
  }

  /** Checks the edges into the lock that the thread is asking for. */
  void checkChain(ThreadEvent event) {
    HeldLock wanted = event.thread.top();
    for (HeldLock held : event.held) {
      Dependency edge = dependencies.between(held, wanted);
      if (edge != null) {
        checkEdge(edge, event);
      }
    }
  }

  @Override
  public void writerSeen(LockClass lockClass, ThreadEvent event) {
    if ((withSafe & withUnsafe) == 0) {
      return;
    }
    Usage usage = Usage.of(lockClass);
    for (int context = 0; usage != null && context < contexts.count(); context++) {
      if (usage.has(context, Usage.IN_READ)) {
        checkClass(lockClass, usage, context, true, event);
      }
    }
    for (Dependency edge : lockClass.incoming()) {
      if (edge.wantedMode == Mode.READ) {
        checkEdge(edge, event);
      }
    }
  }

  /** The state in which the same object was seen on the other side, and excludes this one. */
  private static int opposite(Usage usage, int context, int state, Object lock) {
    boolean writes = state == Usage.IN_WRITE || state == Usage.ENABLED_WRITE;
    int writer = Usage.isSafe(state) ? Usage.ENABLED_WRITE : Usage.IN_WRITE;
    if (usage.saw(context, writer, lock)) {
      return writer;
    }
    int reader = Usage.isSafe(state) ? Usage.ENABLED_READ : Usage.IN_READ;
    return writes && usage.saw(context, reader, lock) ? reader : -1;
  }

  private boolean checkObject(HeldLock entry, Usage usage, int index, ThreadEvent event) {
    int context = index / Usage.STATES;
    int state = index % Usage.STATES;
    Object lock = entry.lock();
    Tag tag = lock == null || entry.lockClass.id.jdkPrivate() ? null : event.tagOf(entry);
    if (lock == null || tag == null) {
      return false;
    }
    if (!usage.saw(context, state, lock)) {
      usage.remember(context, state, tag);
    }
    int other = opposite(usage, context, state, lock);
    if (other >= 0) {
      usage.traces[index] = event.trace(entry.site);
      findings.sameObject(
          entry.lockClass,
          context,
          Usage.isSafe(state) ? state : other,
          Usage.isSafe(state) ? other : state,
          event);
    }
    return other >= 0;
  }

  /** Checks a class that has become safe, or unsafe, and tells whether that gave a finding. */
  private boolean checkClass(
      LockClass lockClass, Usage usage, int context, boolean safe, ThreadEvent event) {
    if (usage.inconsistent(context, lockClass.hasWriter)) {
      int unsafeState = usage.unsafeState(context, false);
      int safeState =
          usage.safeState(context, unsafeState == Usage.ENABLED_READ, lockClass.hasWriter);
      return findings.inconsistent(lockClass, context, safeState, unsafeState, event);
    }
    if (((withSafe & withUnsafe) >> context & 1) == 0 || vague(lockClass)) {
      return false;
    }
    boolean weak =
        safe
            ? usage.safeState(context, true, lockClass.hasWriter) < 0
            : usage.unsafeState(context, true) < 0;
    List<Dependency> path = search(new Step(lockClass, weak, null, null), context, safe, false);
    return path != null && findings.unsafeOrder(path, context, event);
  }

  private void checkEdge(Dependency edge, ThreadEvent event) {
    if (!leads(edge)) {
      return;
    }
    for (int rest = withSafe & withUnsafe; rest != 0; rest &= rest - 1) {
      int context = Integer.numberOfTrailingZeros(rest);
      List<Dependency> path =
          search(new Step(edge.from, edge.heldShared(), null, null), context, false, true);
      List<Dependency> onward =
          path == null
              ? null
              : search(new Step(edge.to, edge.passesReaders(), null, null), context, true, true);
      if (path != null && onward != null) {
        path.add(edge);
        path.addAll(onward);
        if (findings.unsafeOrder(path, context, event)) {
          declared.of(edge.to).completesUnsafePath = true;
        }
      }
    }
  }

  /**
   * The shortest strong path on to an unsafe class, or back to a safe one, in the direction of its
   * edges; null if there is none.
   */
  private static @Nullable List<Dependency> search(
      Step start, int context, boolean forward, boolean mayBeEmpty) {
    IdentityHashMap<LockClass, Boolean> weakest = new IdentityHashMap<>();
    ArrayDeque<Step> frontier = new ArrayDeque<>();
    weakest.put(start.at(), false);
    frontier.add(start);
    while (!frontier.isEmpty()) {
      Step step = frontier.remove();
      if ((step != start || mayBeEmpty) && ends(step, context, forward)) {
        return edgesTo(step, forward);
      }
      for (Dependency edge : forward ? step.at().outgoing() : step.at().incoming()) {
        boolean nearWeak = forward ? edge.heldShared() : edge.passesReaders();
        boolean farWeak = forward ? edge.passesReaders() : edge.heldShared();
        LockClass next = forward ? edge.to : edge.from;
        Boolean before = weakest.get(next);
        // A strong arrival leads further than a weak one, so it is worth a second visit.
        if (leads(edge) && !(step.weak() && nearWeak) && (before == null || (before && !farWeak))) {
          weakest.put(next, farWeak);
          frontier.add(new Step(next, farWeak, edge, step));
        }
      }
    }
    return null;
  }

  /** A class that breaks the single-lock rule has its own finding, which every path would echo. */
  private static boolean ends(Step step, int context, boolean forward) {
    Usage usage = Usage.of(step.at());
    boolean hasWriter = step.at().hasWriter;
    if (usage == null || usage.inconsistent(context, hasWriter)) {
      return false;
    }
    return forward
        ? usage.unsafeState(context, step.weak()) >= 0
        : usage.safeState(context, step.weak(), hasWriter) >= 0;
  }

  private static List<Dependency> edgesTo(Step last, boolean forward) {
    List<Dependency> edges = new ArrayList<>();
    for (Step step = last; step != null && step.edge() != null; step = step.from()) {
      edges.add(forward ? 0 : edges.size(), step.edge());
    }
    return edges;
  }

  private static boolean leads(Dependency edge) {
    return edge.from != edge.to && !edge.isWait() && !vague(edge.from) && !vague(edge.to);
  }

  /**
   * Whether two uses of the class may well have nothing to do with each other, or with the user.
   */
  static boolean vague(LockClass lockClass) {
    return lockClass.id.catchAll() || lockClass.id.jdkPrivate();
  }
}
