package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Members;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.own.OwnCode;
import io.github.jlockdep.core.internal.support.SpinLock;
import io.github.jlockdep.core.internal.support.WeakTable;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Class initialization (JVMS 5.5) as something to wait for. Most initializers need nothing, so one
 * enters the graph only once it needs a lock or another initializer that does.
 */
public final class Initializers {
  /** A use whose class has shown nothing to wait for after this many runs is retired. */
  private static final int RUNS_BEFORE_RETIRING = 3;

  /** Few enough that the site retires before the optimizing compiler sees it. */
  private static final int RUNS_OF_BUDGETED_SITE = 1_024;

  private final Namer namer;
  private final OwnCode ownCode;
  private final GraphLock graphLock;
  private final WaitEdges edges;
  private final Waits waits;

  private final WeakTable<Run> runs = new WeakTable<>(Integer.MAX_VALUE);

  private int numbered;

  /** The interfaces that are initialized with the classes that implement them. Never changed. */
  private volatile Run[] withDefaultMethods = {};

  private final SpinLock replacing = new SpinLock();

  /** The initialization of one class. */
  static final class Run extends WeakTable.Entry {
    final WaitNode node;

    /** Its bit in the threads' sets of used classes; negative while it needs nothing. */
    volatile int number = -1;

    /** The thread's depth when it began: the locks below are held over it. */
    int depth;

    /** Whether the edges into it have been added. */
    boolean entered;

    /** Whether reflection is known to start it from outside all initializers. */
    boolean reflected;

    /**
     * The number of the last initializer that was linked to the supertypes of this class through
     * it.
     */
    int linkedFrom = -1;

    Run(Class<?> type, WaitNode node) {
      super(type);
      this.node = node;
    }

    boolean running() {
      return node.runningOn != 0;
    }
  }

  Initializers(Namer namer, OwnCode ownCode, GraphLock graphLock, WaitEdges edges, Waits waits) {
    this.ownCode = ownCode;
    this.namer = namer;
    this.graphLock = graphLock;
    this.edges = edges;
    this.waits = waits;
  }

  @DontInline
  public void starts(ThreadLocks thread, Class<?> type) {
    Run run = runOf(type, thread);
    run.node.runningOn = thread.id;
    run.depth = thread.depth;
    namer.domains.of(type.getClassLoader()).setInitializing(run.node.className, true);
    if (type.isInterface() && Members.declares(namer.domains, type, Members.DEFAULT_METHOD)) {
      replaceInterfaces(run);
    }
    Provider provider = new Provider(ThreadWaits.of(thread).provider, run.node);
    provider.initializer = run;
    ThreadWaits.of(thread).provideFor(provider);
    startsFromSupertype(thread, type, Site.UNKNOWN);
  }

  @DontInline
  public void ends(ThreadLocks thread, Class<?> type) {
    Provider provider = ThreadWaits.of(thread).provider;
    if (provider != null && provider.initializer != null && provider.initializer.get() == type) {
      provider.initializer.node.runningOn = 0;
      namer
          .domains
          .of(type.getClassLoader())
          .setInitializing(provider.initializer.node.className, false);
      markUsed(thread, provider.initializer);
      ThreadWaits.of(thread).provideFor(provider.outer);
      if (PostponedCycles.any(thread) && !isInOne(thread)) {
        new SlowPath(graphLock) {
          @Override
          protected void run(ThreadEvent event) {
            edges.reportPostponed(event);
          }
        }.enter(thread, 0, false);
      }
    }
  }

  /**
   * The thread uses the class at the site, and would wait if another thread were initializing it.
   */
  @DontInline
  public void uses(ThreadLocks thread, Class<?> named, int siteId) {
    Site site = namer.sites.get(siteId);
    boolean matters =
        usesWithSupertypes(thread, Members.initializedBy(namer.domains, named, site), siteId);
    if (site == null) {
      Sites.retire(siteId);
    } else if (!matters || site.has(Site.BUDGETED)) {
      site.spent += matters ? 1 : RUNS_OF_BUDGETED_SITE / RUNS_BEFORE_RETIRING + 1;
      if (site.spent >= RUNS_OF_BUDGETED_SITE) {
        Sites.retire(siteId);
      }
    }
  }

  /** Like {@link #uses}, through reflection, where one site serves many classes. */
  @DontInline
  public void reflectsOn(ThreadLocks thread, @Nullable Class<?> type, int siteId) {
    Run run = type != null && usesWithSupertypes(thread, type, siteId) ? runs.find(type) : null;
    if (run != null && !run.reflected && !waits.inInitializer(thread)) {
      run.reflected = true;
      namer
          .domains
          .of(Objects.requireNonNull(type).getClassLoader())
          .learnReferences("", new int[] {run.node.className.hashCode()});
    }
    Site site = namer.sites.get(siteId);
    if (site == null || ++site.spent >= RUNS_OF_BUDGETED_SITE) {
      Sites.retire(siteId);
    }
  }

  /** For any thread: the initializers that the given one runs, outermost first. */
  public List<String> runBy(ThreadLocks thread) {
    List<String> names = new ArrayList<>();
    for (Provider at = ThreadWaits.providerOf(thread); at != null; at = at.outer) {
      Run run = at.initializer;
      if (run != null) {
        names.add(0, "initialization of " + run.node.className.replace('/', '.'));
      }
    }
    return names;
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
      run.node.ranAtStartUp |= ThreadWaits.of(event.thread).runsMain && precedesMain(event.stack());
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
    replaceInterfaces(null);
  }

  /** The launcher initializes the main class before the program has any other thread. */
  private static boolean precedesMain(StackTraceElement[] stack) {
    return stack.length > 0 && stack[stack.length - 1].getMethodName().equals("<clinit>");
  }

  /** Drops the interfaces that were unloaded, and adds the given one. */
  private void replaceInterfaces(@Nullable Run added) {
    replacing.acquire();
    try {
      List<Run> kept = new ArrayList<>();
      for (Run run : withDefaultMethods) {
        if (!run.refersTo(null) && (run.running() || run.number >= 0)) {
          kept.add(run);
        }
      }
      if (added != null) {
        kept.add(added);
      }
      withDefaultMethods = kept.toArray(new Run[0]);
    } finally {
      replacing.release();
    }
  }

  /** Tells whether there is anything to wait for. */
  private boolean usesWithSupertypes(ThreadLocks thread, Class<?> type, int site) {
    boolean matters = startsFromSupertype(thread, type, site);
    for (Class<?> level = type;
        level != null && level != Object.class;
        level = level.getSuperclass()) {
      matters |= usesIfItMatters(thread, runs.find(level), site);
    }
    for (Run run : withDefaultMethods) {
      if (run.get() instanceof Class<?> other && isInitializedAfter(type, other)) {
        matters |= usesIfItMatters(thread, run, site);
      }
    }
    return matters;
  }

  private boolean usesIfItMatters(ThreadLocks thread, @Nullable Run run, int site) {
    if (run == null || (!run.running() && run.number < 0)) {
      return false;
    }
    uses(thread, run, site);
    return true;
  }

  /** An interface initializes none of its supertypes. */
  private static boolean isInitializedAfter(Class<?> type, Class<?> other) {
    return type != other && !type.isInterface() && other.isAssignableFrom(type);
  }

  private boolean hasDefaultMethods(Run run) {
    for (Run known : withDefaultMethods) {
      if (known == run) {
        return true;
      }
    }
    return false;
  }

  @DontInline
  private void uses(ThreadLocks thread, Run run, int site) {
    Provider provider = ThreadWaits.of(thread).provider;
    if (run.running() && isRunning(thread, run)) {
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

  /** A class whose supertype this thread is initializing waits for that one in any other thread. */
  @DontInline
  private boolean startsFromSupertype(ThreadLocks thread, Class<?> type, int site) {
    Provider provider = ThreadWaits.of(thread).provider;
    if (provider == null || provider.initializer == null) {
      return false;
    }
    for (Provider at = provider; at != null; at = at.outer) {
      Run parent = at.initializer;
      if (parent != null
          && parent.get() instanceof Class<?> other
          && isInitializedAfter(type, other)
          && (!other.isInterface() || hasDefaultMethods(parent))) {
        linkToSupertype(thread, provider, runOf(type, thread), parent, site);
        return true;
      }
    }
    return false;
  }

  private void linkToSupertype(
      ThreadLocks thread, Provider provider, Run child, Run parent, int site) {
    Run user = Objects.requireNonNull(provider.initializer);
    if (user.number >= 0 && child.linkedFrom == user.number) {
      return;
    }
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        WaitNode current = Objects.requireNonNull(provider.node);
        needsSomething(event, provider);
        number(child);
        child.linkedFrom = user.number;
        if (current != child.node) {
          edges.link(event, current, current.tag, child.node, child.node.tag, site);
        }
        edges.link(event, child.node, child.node.tag, parent.node, parent.node.tag, site);
      }
    }.enter(thread, 0, false);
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
    // A test run has the main thread run all initializers, which says nothing about production.
    node.ranAtStartUp = ThreadWaits.of(thread).runsMain && !ownCode.isOwn(type.getName());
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
    if (word >= 0 && !run.running()) {
      ThreadWaits own = ThreadWaits.of(thread);
      long[] used = Arrays.copyOf(own.usedClasses, Math.max(own.usedClasses.length, word + 1));
      used[word] |= 1L << run.number;
      own.usedClasses = used;
    }
  }
}
