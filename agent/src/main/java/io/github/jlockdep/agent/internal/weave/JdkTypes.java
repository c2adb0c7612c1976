package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.core.internal.naming.Names;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the scan must know of the JDK's types without loading them. Names have slashes. */
final class JdkTypes {
  static final String OBJECT = "java/lang/Object";
  static final String HASH_MAP = "java/util/concurrent/ConcurrentHashMap";

  static final String COMPLETABLE_FUTURE = "java/util/concurrent/CompletableFuture";

  private static final String LOCKS = "java/util/concurrent/locks/";
  private static final Set<String> LOCK_CLASSES =
      Set.of(LOCKS + "ReentrantLock", LOCKS + "ReentrantReadWriteLock", LOCKS + "StampedLock");

  /** These lock, and call out meanwhile, so each allocation site gets a class of its own. */
  private static final Set<String> LOCKING_CONTAINERS =
      Set.of(
          HASH_MAP,
          "java/util/Hashtable",
          "java/util/Properties",
          "java/util/Vector",
          "java/util/Stack",
          "java/util/concurrent/ArrayBlockingQueue",
          "java/util/concurrent/LinkedBlockingQueue",
          "java/util/concurrent/LinkedBlockingDeque",
          "java/util/concurrent/PriorityBlockingQueue",
          "java/util/concurrent/DelayQueue",
          "java/util/concurrent/CopyOnWriteArrayList");

  /** These lock too, but are mostly short-lived, so only a field gives them a name. */
  private static final Set<String> OTHERS_THAT_LOCK =
      Set.of(
          "java/lang/StringBuffer",
          "java/io/PrintStream",
          "java/io/PrintWriter",
          "java/io/BufferedInputStream",
          "java/io/BufferedOutputStream",
          "java/io/ByteArrayOutputStream",
          "java/util/concurrent/CyclicBarrier",
          "java/util/concurrent/ThreadPoolExecutor",
          "java/util/concurrent/ScheduledThreadPoolExecutor");

  private JdkTypes() {}

  static boolean inJdk(String name) {
    if (name.startsWith("java/") || name.startsWith("jdk/") || name.startsWith("sun/")) {
      return true;
    }
    return (name.startsWith("javax/") || name.startsWith("com/sun/"))
        && Names.inJdk(name.replace('/', '.'));
  }

  static boolean isLockClass(@Nullable String name) {
    return name != null && LOCK_CLASSES.contains(name);
  }

  /** Whether an instance is good for nothing but locking. */
  static boolean isPlainLock(String name) {
    return name.equals(OBJECT) || isLockClass(name);
  }

  static boolean inLocksPackage(String name) {
    return name.startsWith(LOCKS);
  }

  static boolean isLockField(String descriptor) {
    return descriptor.startsWith(LOCKS, 1)
        && (descriptor.endsWith("/Lock;")
            || descriptor.endsWith("/ReadWriteLock;")
            || isLockClass(descriptor.substring(1, descriptor.length() - 1)));
  }

  static boolean isLockingContainer(String name) {
    return LOCKING_CONTAINERS.contains(name);
  }

  static boolean mayLock(String name) {
    return isPlainLock(name) || isLockingContainer(name) || OTHERS_THAT_LOCK.contains(name);
  }

  /** Whether threads wait for instances, which some other thread gives by hand. */
  static boolean isAwaitable(String name) {
    return name.equals(COMPLETABLE_FUTURE) || name.equals("java/util/concurrent/CountDownLatch");
  }

  static boolean makesSynchronizedView(String owner, String method) {
    return owner.equals("java/util/Collections") && method.startsWith("synchronized");
  }

  /** Whether nobody would lock what a static field of this type holds. */
  static boolean isValue(String descriptor) {
    return descriptor.startsWith("Ljava/")
        && !descriptor.equals(Hook.OBJECT)
        && !descriptor.startsWith("Ljava/io/")
        && !descriptor.equals("Ljava/lang/StringBuffer;")
        && (!descriptor.startsWith("Ljava/util/") || descriptor.startsWith("Ljava/util/regex/"));
  }
}
