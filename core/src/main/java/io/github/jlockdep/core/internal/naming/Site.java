package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A place in woven code that takes a lock, or makes or stores what may be one. */
public final class Site {
  /** Stands in where a lock is taken by reflection, a method reference or unwoven code. */
  public static final int UNKNOWN = 0;

  /** The value is known to come straight from a constructor. */
  public static final int FRESH = 1;

  public static final int STATIC = 2;

  /** The class synchronizes on the field, so whatever the field keeps is a lock. */
  public static final int LOCKED = 4;

  /** The value comes from a variable, so it may well be in use elsewhere. */
  public static final int PASSED = 8;

  /** The entry of a synchronized method. */
  public static final int METHOD_ENTRY = 16;

  /**
   * A use of a class that may be hot and far from any initializer, so it is watched for a while.
   */
  public static final int BUDGETED = 32;

  /** The member that is used is a field. */
  public static final int USES_FIELD = 64;

  public final Domain domain;
  public final String className;
  public final String method;
  public final @Nullable String file;
  public int line;

  /** Tells apart the allocations of one line. */
  public int ordinal;

  /** The field that the value is stored in, or that the lock is taken through. */
  public @Nullable String field;

  public @Nullable String fieldOwner;
  public int flags;

  /** For a use of a static member: its key in {@link Members}, until it is resolved. Else 0. */
  public int member;

  /** The class that declares that member, if it is not the one that the code names. */
  @Nullable WeakReference<Class<?>> declarer;

  int id;

  /** The place of the field in its objects, once it is needed. An int, so that it never tears. */
  int fieldOffset = -1;

  /** How many tags the site has used up. Races lose counts, which only stretches the budget. */
  public int spent;

  /** The node of the latches, futures or conditions that are named after this site. */
  @Nullable WaitNode waitNode;

  private final boolean inJdk;
  private final boolean inTestRunner;

  /** The class of the locks that are named after this site or its field. */
  @Nullable LockClass lockClass;

  public Site(Domain domain, String className, String method, @Nullable String file, int line) {
    this.domain = domain;
    this.className = className;
    this.method = method;
    this.file = file;
    this.line = line;
    inJdk = Names.inJdk(className);
    inTestRunner = !inJdk && TestRunners.isRunnerCode(className);
  }

  public boolean inJdk() {
    return inJdk;
  }

  boolean inTestRunner() {
    return inTestRunner;
  }

  public String frame() {
    return frame(className, method, file, line);
  }

  /** A frame as a stack trace shows it, without the module and the loader. */
  public static String frame(String className, String method, @Nullable String file, int line) {
    StringBuilder frame = new StringBuilder(128).append(className).append('.').append(method);
    frame.append('(').append(file == null ? "Unknown Source" : file);
    if (file != null && line > 0) {
      frame.append(':').append(line);
    }
    return frame.append(')').toString();
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
