package io.github.jlockdep.agent.internal.weave.scan;

/**
 * Moves the site of an acquisition from a small wrapper to its caller, since the wrapper's own line
 * is the same for every lock. A caller is often woven before the wrapper is loaded, so both sides
 * go by the method's name: the caller leaves its site, and the wrapper then leaves none.
 */
final class WrapperCalls {
  private WrapperCalls() {}

  /** Whether a method's name says that it may return with a lock held. */
  static boolean mayLockForCaller(String name, String descriptor) {
    if (startsWithWord(name, "lock")
        || startsWithWord(name, "tryLock")
        || startsWithWord(name, "acquire")
        || startsWithWord(name, "tryAcquire")) {
      return true;
    }
    // Any other counts if it returns a lock or a guard of the application's, and is no getter.
    boolean returnsGuard =
        descriptor.endsWith("Lock;")
            || descriptor.endsWith("Guard;")
            || descriptor.endsWith("Mutex;");
    return returnsGuard && !descriptor.contains(")Ljava/") && !startsWithWord(name, "get");
  }

  /** Takes a method of a wrapper. One that tries in several ways keeps its own sites. */
  static void leaveSiteToCaller(MethodPlan plan) {
    int sites = 0;
    for (Insertion insertion : plan.insertions) {
      sites += insertion.kind == Insertion.Kind.CALL_SITE ? 1 : 0;
    }
    if (sites == 1 && mayLockForCaller(plan.name, plan.descriptor)) {
      plan.drop(Insertion.Kind.CALL_SITE);
    }
  }

  private static boolean startsWithWord(String name, String word) {
    return name.startsWith(word)
        && (name.length() == word.length() || Character.isUpperCase(name.charAt(word.length())));
  }
}
