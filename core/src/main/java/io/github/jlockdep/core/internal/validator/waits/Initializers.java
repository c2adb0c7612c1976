package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.support.WeakTable;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;

/**
 * Class initialization as something to wait for. Most initializers need nothing, so one enters the
 * graph only once it needs a lock or another initializer that does.
 */
public final class Initializers {
  /** A use whose class has shown nothing to wait for after this many runs is retired. */
  private static final int RUNS_BEFORE_RETIRING = 3;

  private final Namer namer;
  private final GraphLock graphLock;
  private final WaitEdges edges;
  private final Waits waits;

  private final WeakTable<Run> runs = new WeakTable<>(Integer.MAX_VALUE);

  private int numbered;

  /** The initialization of one class. */
  static final class Run extends WeakTable.Entry {
    final WaitNode node;
    volatile boolean running = true;

    /** Its bit in the threads' sets of used classes; negative while it needs nothing. */
    volatile int number = -1;

    /** The thread's depth when it began: the locks below are held over it. */
    int depth;

    /** Whether the edges into it have been added. */
    boolean entered;

    Run(Class<?> type, WaitNode node) {
      super(type);
      this.node = node;
    }
  }

  Initializers(Namer namer, GraphLock graphLock, WaitEdges edges, Waits waits) {
    this.namer = namer;
    this.graphLock = graphLock;
    this.edges = edges;
    this.waits = waits;
  }

  @DontInline
  public void starts(ThreadLocks thread, Class<?> type) {
    Run run = runOf(type, thread);
    run.running = true;
    run.depth = thread.depth;
    Provider provider = new Provider(ThreadWaits.of(thread).provider, run.node);
    provider.initializer = run;
    ThreadWaits.of(thread).provideFor(provider);
    startsFromSuperclass(thread, type, Site.UNKNOWN);
  }

  @DontInline
  public void ends(ThreadLocks thread, Class<?> type) {
    Provider provider = ThreadWaits.of(thread).provider;
    if (provider != null && provider.initializer != null && provider.initializer.get() == type) {
      provider.initializer.running = false;
      markUsed(thread, provider.initializer);
      ThreadWaits.of(thread).provideFor(provider.outer);
    }
  }

  /**
   * The thread uses the class at the site, and would wait if another thread were initializing it.
   */
  @DontInline
  public void uses(ThreadLocks thread, Class<?> type, int siteId, boolean instantiates) {
    boolean matters = instantiates && startsFromSuperclass(thread, type, siteId);
    for (Class<?> level = type;
        level != null && level != Object.class;
        level = level.getSuperclass()) {
      Run run = runs.find(level);
      if (run != null && (run.running || run.number >= 0)) {
        matters = true;
        uses(thread, run, siteId);
      }
    }
    Site site = matters ? null : namer.sites.get(siteId);
    if (!matters && (site == null || ++site.spent >= RUNS_BEFORE_RETIRING)) {
      Sites.retire(siteId);
    }
  }

  /**
   * The provider is about to get an edge. If it is an initializer's first, the edges into it are
   * added now: from the locks that are held over it, and from the providers that it runs in.
   */
  void needsSomething(ThreadEvent event, Provider provider) {
    for (Provider at = provider; at != null; at = at.outer) {
      Run run = at.initializer;
      if (run == null || run.entered) {
        return;
      }
      run.entered = true;
      number(run);
      ThreadEvent outside = event.under(run.depth);
      edges.waits(outside, run.node, Site.UNKNOWN, null);
      WaitNode outer = at.outer == null ? null : at.outer.node;
      if (outer != null) {
        edges.link(outside, outer, outer.tag, run.node, run.node.tag, Site.UNKNOWN);
      }
    }
  }

  void sweep() {
    runs.sweep();
  }

  @DontInline
  private void uses(ThreadLocks thread, Run run, int site) {
    Provider provider = ThreadWaits.of(thread).provider;
    if (run.running && isRunning(thread, run)) {
      // Harmless in this thread, but another could have begun with the inner class.
      if (provider != null && provider.initializer != null && provider.initializer != run) {
        waits.waitsFor(thread, run.node, site, null, false);
      }
    } else if (provider != null && provider.initializer != null) {
      waits.waitsFor(thread, run.node, site, null, !hasUsed(thread, run));
    } else if (!hasUsed(thread, run)) {
      waits.waitsFor(thread, run.node, site, null, true);
      if (thread.depthOfProgram() == 0) {
        markUsed(thread, run);
      }
    }
  }

  /**
   * A class whose superclass this thread is initializing waits for that one in any other thread.
   */
  @DontInline
  private boolean startsFromSuperclass(ThreadLocks thread, Class<?> type, int site) {
    Provider provider = ThreadWaits.of(thread).provider;
    if (provider == null || provider.initializer == null) {
      return false;
    }
    for (Class<?> level = type.getSuperclass(); level != null; level = level.getSuperclass()) {
      Run parent = runs.find(level);
      if (parent != null && parent.running && isRunning(thread, parent)) {
        Run child = runOf(type, thread);
        child.running = provider.initializer == child;
        new SlowPath(graphLock) {
          @Override
          protected void run(ThreadEvent event) {
            WaitNode current = Objects.requireNonNull(provider.node);
            needsSomething(event, provider);
            number(child);
            if (current != child.node) {
              edges.link(event, current, current.tag, child.node, child.node.tag, site);
            }
            edges.link(event, child.node, child.node.tag, parent.node, parent.node.tag, site);
          }
        }.enter(thread, 0, false);
        return true;
      }
    }
    return false;
  }

  @DontInline
  private Run runOf(Class<?> type, ThreadLocks thread) {
    Run known = runs.find(type);
    if (known != null) {
      return known;
    }
    WaitNode node = namer.waits.newInitializer(type);
    node.className = type.getName().replace('.', '/');
    node.enclosed = isEnclosed(type);
    node.ranAtStartUp = ThreadWaits.of(thread).runsMain;
    return Objects.requireNonNull(runs.add(type, new Run(type, node)));
  }

  /** Whether only the class around it can name the class. Asking the JDK could load that one. */
  private static boolean isEnclosed(Class<?> type) {
    String name = type.getName();
    int last = name.lastIndexOf('$') + 1;
    return Modifier.isPrivate(type.getModifiers())
        || (last > 0 && last < name.length() && Character.isDigit(name.charAt(last)));
  }

  private void number(Run run) {
    if (run.number < 0) {
      run.number = numbered++;
    }
  }

  /** For other threads too, to which it is only a hint. */
  public static boolean isInOne(ThreadLocks thread) {
    for (Provider at = ThreadWaits.providerOf(thread); at != null; at = at.outer) {
      if (at.initializer != null) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRunning(ThreadLocks thread, Run run) {
    for (Provider at = ThreadWaits.of(thread).provider; at != null; at = at.outer) {
      if (at.initializer == run) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasUsed(ThreadLocks thread, Run run) {
    int word = run.number >> 6;
    long[] used = ThreadWaits.of(thread).usedClasses;
    return word >= 0 && word < used.length && (used[word] & 1L << run.number) != 0;
  }

  /** The set is shared with the threads that this one started, so it is copied, never changed. */
  @DontInline
  private static void markUsed(ThreadLocks thread, Run run) {
    int word = run.number >> 6;
    if (word >= 0 && !run.running) {
      ThreadWaits own = ThreadWaits.of(thread);
      long[] used = Arrays.copyOf(own.usedClasses, Math.max(own.usedClasses.length, word + 1));
      used[word] |= 1L << run.number;
      own.usedClasses = used;
    }
  }
}
