package io.github.jlockdep.core.internal.own;

import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells by a class's name whether it is own code. It keeps one entry for each package, and one for
 * each class that came from elsewhere than the first of its package. The JDK is never own code. Any
 * thread may ask, inside a hook too.
 */
public final class OwnCode {
  /** Past this many entries, further classes go with their package, or count as a library's. */
  private static final int MOST_ENTRIES = 1 << 16;

  private static final String WHOLE_PACKAGE = ".*";

  private final SpinLock lock = new SpinLock();
  private final Map<String, CodeOrigin> byPackage = new HashMap<>();
  private final Map<String, CodeOrigin> byClass = new HashMap<>();

  public boolean isOwn(String className) {
    CodeOrigin origin = originOf(className);
    return origin != null && origin.own();
  }

  public boolean isOwn(@Nullable Site site) {
    return site != null && isOwn(site.className);
  }

  /** Whether own code made the locks, or the thread, task or class that is waited for. */
  public boolean made(LockName lock) {
    CodeOrigin origin = makerOf(lock);
    return origin != null && origin.own();
  }

  /** A class is being loaded. Returns the entry that it needed, if any. */
  public @Nullable CodeOrigin learn(String className, boolean own, String artifact) {
    String packageName = packageOf(className);
    lock.acquire();
    try {
      CodeOrigin usual = byPackage.get(packageName);
      if ((usual != null && usual.own() == own && usual.artifact().equals(artifact))
          || byClass.containsKey(className)
          || byPackage.size() + byClass.size() >= MOST_ENTRIES) {
        return null;
      }
      // Any word would pass for a class of the unnamed package.
      boolean first = usual == null && !packageName.isEmpty();
      CodeOrigin origin =
          new CodeOrigin(first ? packageName + WHOLE_PACKAGE : className, own, artifact);
      (first ? byPackage : byClass).put(first ? packageName : className, origin);
      return origin;
    } finally {
      lock.release();
    }
  }

  /**
   * Adds an entry of a report. What is own code in one JVM, as a module is in its tests, stays so.
   */
  public void adopt(CodeOrigin origin) {
    boolean wholePackage = origin.classes().endsWith(WHOLE_PACKAGE);
    Map<String, CodeOrigin> entries = wholePackage ? byPackage : byClass;
    String key = wholePackage ? packageOf(origin.classes()) : origin.classes();
    lock.acquire();
    try {
      CodeOrigin known = entries.get(key);
      if (known == null || (origin.own() && !known.own())) {
        entries.put(key, origin);
      }
    } finally {
      lock.release();
    }
  }

  @Nullable CodeOrigin originOf(String className) {
    int generated = className.indexOf("$$");
    lock.acquire();
    try {
      CodeOrigin origin =
          byClass.get(generated < 0 ? className : className.substring(0, generated));
      return origin != null ? origin : byPackage.get(packageOf(className));
    } finally {
      lock.release();
    }
  }

  /** What is waited for is named in words, one of which begins with a class's name. */
  @Nullable CodeOrigin makerOf(LockName lock) {
    if (lock.origin() != Origin.WAIT) {
      return originOf(lock.madeBy());
    }
    String words = lock.name();
    int start = 0;
    for (int end = 0; end <= words.length(); end++) {
      char next = end < words.length() ? words.charAt(end) : ' ';
      if (!Character.isJavaIdentifierPart(next)) {
        // A name that a dot follows may as well be a package inside a known one.
        String word = words.substring(start, end);
        int last = word.lastIndexOf('.') + 1;
        boolean mayBeClass =
            last < word.length() && (next != '.' || !Character.isLowerCase(word.charAt(last)));
        CodeOrigin origin = mayBeClass ? originOf(word) : null;
        if (origin != null) {
          return origin;
        }
        start = next == '.' ? start : end + 1;
      }
    }
    return null;
  }

  private static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }
}
