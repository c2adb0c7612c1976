package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.jit.Stable;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives sites the numbers that woven code passes to the hooks. A number is never used twice in a
 * JVM, since frames that were running at a detach keep passing theirs.
 */
public final class Sites {
  /** How many bits the number of a site has. */
  public static final int BITS = 24;

  private static final int CHUNK_BITS = 10;
  private static final int CHUNK = 1 << CHUNK_BITS;
  private static final int CHUNKS = 1 << (BITS - CHUNK_BITS);

  /**
   * Nonzero for a site whose hook has nothing more to do. Compiled code takes that for a constant
   * and drops the hook, so the object does not even escape.
   */
  @Stable private static final byte[][] RETIRED = new byte[CHUNKS][];

  private static final byte[] ALL_RETIRED = new byte[CHUNK];
  private static final SpinLock numbering = new SpinLock();
  private static int next = 1;

  static {
    Arrays.fill(ALL_RETIRED, (byte) 1);
    RETIRED[0] = new byte[CHUNK];
    RETIRED[0][Site.UNKNOWN] = 1;
  }

  private final @Nullable Site[] @Nullable [] chunks = new Site[CHUNKS][];
  private final Outbox outbox;
  private boolean anyInTestRunner;

  /** Made on first use. A race only makes a second site that reads the same. */
  private final int[] loaderSites = new int[2];

  Sites(Outbox outbox) {
    this.outbox = outbox;
  }

  @ForceInline
  public static boolean retired(int id) {
    return RETIRED[id >>> CHUNK_BITS][id & (CHUNK - 1)] != 0;
  }

  public static void retire(int id) {
    RETIRED[id >>> CHUNK_BITS][id & (CHUNK - 1)] = 1;
  }

  /** Returns the site's number, which is {@link Site#UNKNOWN} once the numbers have run out. */
  public int add(Site site) {
    numbering.acquire();
    try {
      int index = next >>> CHUNK_BITS;
      if (index < CHUNKS) {
        if (RETIRED[index] == null) {
          RETIRED[index] = new byte[CHUNK];
        }
        @Nullable Site[] chunk = chunks[index];
        if (chunk == null) {
          chunk = new Site[CHUNK];
          chunks[index] = chunk;
        }
        site.id = next++;
        anyInTestRunner |= site.inTestRunner();
        chunk[site.id & (CHUNK - 1)] = site;
        return site.id;
      }
    } finally {
      numbering.release();
    }
    outbox.noticeOnce("limit-sites", "ran out of site numbers: further locks are named by type");
    return Site.UNKNOWN;
  }

  /** Where the JVM takes a loader's monitor: to define a class, or else to ask for one. */
  public int ofLoaderMonitor(Domains domains, boolean defines) {
    int index = defines ? 1 : 0;
    if (loaderSites[index] == Site.UNKNOWN) {
      String method = defines ? "defineClass" : "loadClass";
      loaderSites[index] =
          add(new Site(domains.boot, "java.lang.ClassLoader", method, "locked by the JVM", 0));
    }
    return loaderSites[index];
  }

  public @Nullable Site get(int id) {
    @Nullable Site[] chunk = chunks[id >>> CHUNK_BITS];
    return chunk == null ? null : chunk[id & (CHUNK - 1)];
  }

  /** Whether a test runner takes the lock: in its own code, or through the JDK's. */
  public boolean takenByTestRunner(int id, LockClass lockClass) {
    if (!anyInTestRunner) {
      return false;
    }
    Site site = get(id);
    return (site == null || site.inJdk()) ? lockClass.keptByTestRunner : site.inTestRunner();
  }

  public @Nullable String frame(int id) {
    Site site = get(id);
    return site == null ? null : site.frame();
  }

  /** Whether a synchronized method, static or not as given, begins at the line. Takes long. */
  public boolean isMethodEntry(String className, String method, int line, boolean isStatic) {
    for (int id = 1; id < next; id++) {
      Site site = get(id);
      if (site != null
          && site.has(Site.METHOD_ENTRY)
          && site.has(Site.STATIC) == isStatic
          && (site.line == line || site.line == 0)
          && site.method.equals(method)
          && site.className.equals(className)) {
        return true;
      }
    }
    return false;
  }

  /** Retires the site and forgets it. Tags that were made there keep what they need. */
  public void finish(Site site) {
    retire(site.id);
    @Nullable Site[] chunk = chunks[site.id >>> CHUNK_BITS];
    if (chunk != null) {
      chunk[site.id & (CHUNK - 1)] = null;
    }
  }

  /** Forgets the sites of loaders that have been collected. */
  void dropUnloaded() {
    int filled = next >>> CHUNK_BITS;
    for (int index = 0; index <= filled && index < CHUNKS; index++) {
      @Nullable Site[] chunk = chunks[index];
      if (chunk != null && dropUnloaded(chunk) && index < filled) {
        chunks[index] = null;
        RETIRED[index] = ALL_RETIRED;
      }
    }
  }

  private static boolean dropUnloaded(@Nullable Site[] chunk) {
    boolean empty = true;
    for (int i = 0; i < chunk.length; i++) {
      Site site = chunk[i];
      if (site != null && site.domain.unloaded()) {
        chunk[i] = null;
      }
      empty &= chunk[i] == null;
    }
    return empty;
  }
}
