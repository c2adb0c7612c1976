package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the JVM's stack traces into frames for reports. Used under the graph's lock. */
public final class Stacks {
  private static final int USUAL_DEPTH = 48;
  private static final int GREATEST_DEPTH = 256;
  private static final int CALLERS_OF_HELD = 8;
  private static final int SHARED_FRAMES = 1 << 14;

  /**
   * By the JVM's frame or by the site's number. Spelling a frame out costs more than finding it.
   */
  private final Map<Object, String> shared = new HashMap<>();

  private final Host host;
  private final Sites sites;
  private final Limits limits;
  private final RunningTests tests;
  private int count;

  public Stacks(Host host, Sites sites, Limits limits, RunningTests tests) {
    this.host = host;
    this.sites = sites;
    this.limits = limits;
    this.tests = tests;
  }

  /** How many stacks the graph keeps. */
  public int count() {
    return count;
  }

  /** Enough of the stack to show where each of the held locks was taken. */
  List<String> frames(StackTraceElement[] stack, List<HeldLock> held) {
    int depth = USUAL_DEPTH;
    for (int i = 0; i < held.size() && stack.length > depth; i++) {
      depth = Math.max(depth, depthOf(sites.get(held.get(i).site), stack) + CALLERS_OF_HELD);
    }
    String[] frames = new String[Math.min(depth, Math.min(stack.length, GREATEST_DEPTH))];
    for (int i = 0; i < frames.length; i++) {
      frames[i] = share(stack[i]);
    }
    return Collections.unmodifiableList(Arrays.asList(frames));
  }

  StackTraceElement[] ofCurrentThread() {
    return host.stack();
  }

  /** Counts one more stack, if there is room for it or it is needed regardless. */
  boolean keep(boolean needed) {
    boolean kept = limits.allows(Limit.STACKS, count) || needed;
    count += kept ? 1 : 0;
    return kept;
  }

  public Trace trace(ThreadLocks thread, int heldSite, List<String> frames) {
    TestScope test = tests.of(thread);
    return new Trace(thread.name(), test == null ? null : test.name, frameOf(heldSite), frames);
  }

  /** The one frame that is known of a site, for an acquisition whose stack was not kept. */
  public Trace traceAt(ThreadLocks thread, int site) {
    String frame = frameOf(site);
    return trace(thread, Site.UNKNOWN, frame == null ? List.of() : List.of(frame));
  }

  @Nullable String frameOf(int site) {
    String known = shared.get(site);
    String frame = known != null ? known : sites.frame(site);
    return known != null || frame == null ? frame : remember(site, frame);
  }

  /** Counts again after classes have left the graph, and lets go of their frames. */
  public void recount(List<LockClass> classes) {
    IdentityHashMap<Object, Object> distinct = new IdentityHashMap<>();
    shared.clear();
    for (LockClass lockClass : classes) {
      for (Dependency edge : lockClass.outgoing()) {
        for (Dependency.Sample sample : edge.samples) {
          distinct.put(sample.trace().frames(), sample);
        }
      }
    }
    count = distinct.size();
  }

  private static int depthOf(@Nullable Site site, StackTraceElement[] stack) {
    for (int i = stack.length - 1; i >= 0 && site != null; i--) {
      if (stack[i].getMethodName().equals(site.method)
          && stack[i].getClassName().equals(site.className)) {
        return i;
      }
    }
    return 0;
  }

  private String share(StackTraceElement frame) {
    String known = shared.get(frame);
    return known != null
        ? known
        : remember(
            frame,
            Site.frame(
                frame.getClassName(),
                frame.getMethodName(),
                frame.getFileName(),
                frame.getLineNumber()));
  }

  private String remember(Object key, String frame) {
    if (shared.size() >= SHARED_FRAMES) {
      shared.clear();
    }
    shared.put(key, frame);
    return frame;
  }
}
