package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.agent.internal.hooks.UnwovenMethods;
import io.github.jlockdep.agent.internal.primitives.Primitive;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;
import io.github.jlockdep.agent.internal.weave.scan.ClassScan;
import io.github.jlockdep.agent.internal.weave.scan.Insertion;
import io.github.jlockdep.agent.internal.weave.scan.JdkTypes;
import io.github.jlockdep.agent.internal.weave.scan.LeafMethods;
import io.github.jlockdep.agent.internal.weave.scan.LockSigns;
import io.github.jlockdep.agent.internal.weave.scan.MethodPlan;
import io.github.jlockdep.core.internal.naming.ClassFacts;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.own.OwnCode;
import io.github.jlockdep.core.internal.support.Outbox;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import net.bytebuddy.jar.asm.ClassReader;
import org.jspecify.annotations.Nullable;

/** Weaves one class at a time. What cannot be woven is left as it is, with a notice. */
public final class Weaver implements ClassPass {
  /** Notices past this many would drown the program's own output. */
  private static final int NAMED_FAILURES = 20;

  public final AtomicLong woven = new AtomicLong();
  public final AtomicLong skipped = new AtomicLong();

  /** The pass for {@code @GuardedBy}, which gives null for a class that it leaves as it is. */
  public @Nullable BiFunction<byte[], ClassLoader, byte @Nullable []> guards;

  private final WeaveSettings settings;
  private final Namer namer;
  private final OwnCode ownCode;
  private final UnwovenMethods unwoven;
  private final Outbox outbox;

  public Weaver(
      WeaveSettings settings, Namer namer, OwnCode ownCode, UnwovenMethods unwoven, Outbox outbox) {
    this.ownCode = ownCode;
    this.settings = settings;
    this.namer = namer;
    this.unwoven = unwoven;
    this.outbox = outbox;
  }

  /** Whether the class is jlockdep's own, or one that the hooks could not survive in. */
  public static boolean isOffLimits(String internalName) {
    return internalName.startsWith("io/github/jlockdep/agent/internal/")
        || internalName.startsWith("java/lang/JLockdep")
        || internalName.equals("java/lang/Object");
  }

  @Override
  public byte @Nullable [] rewrite(
      @Nullable String name, byte[] bytes, @Nullable ClassLoader loader) {
    if (name != null && !mayNeedHooks(name, bytes)) {
      return null;
    }
    byte[] hooked = weaveLocks(bytes, loader);
    byte[] guarded = weaveGuards(hooked == null ? bytes : hooked, loader);
    return guarded == null ? hooked : guarded;
  }

  @Override
  public void rewriteFailed(@Nullable String name, Throwable failure) {
    failed(name == null ? "a class" : name.replace('/', '.'), failure.toString());
  }

  private byte @Nullable [] weaveGuards(byte[] bytes, @Nullable ClassLoader loader) {
    if (guards == null || loader == null) {
      return null;
    }
    String className = new ClassReader(bytes).getClassName().replace('/', '.');
    try {
      return settings.admits(className) ? guards.apply(bytes, loader) : null;
    } catch (RuntimeException failure) {
      failed("@GuardedBy in " + className, failure.toString());
      return null;
    }
  }

  private byte @Nullable [] weaveLocks(byte[] bytes, @Nullable ClassLoader loader) {
    ClassScan scan = scan(bytes, loader);
    if (scan.file.name.equals(BridgeWeaver.BRIDGE)) {
      return BridgeWeaver.weave(bytes);
    }
    for (MethodPlan method : scan.refused) {
      giveUp(scan, method, "it does not keep 'this' in its first variable");
    }
    while (!scan.methods.isEmpty()) {
      try {
        byte[] result = ClassWeaver.weave(scan, namer.domains.of(loader), namer.sites);
        woven.incrementAndGet();
        return result;
      } catch (Unweavable failure) {
        if (!failure.method.dropInessential()) {
          scan.methods.remove(failure.method);
          giveUp(scan, failure.method, String.valueOf(failure.getMessage()));
        } else if (failure.method.isEmpty()) {
          scan.methods.remove(failure.method);
        }
      } catch (RuntimeException failure) {
        markUnwoven(scan);
        throw failure;
      }
    }
    return null;
  }

  /** False if a class of the JDK's is sure to need no hook and to have no lock; much quicker. */
  private boolean mayNeedHooks(String internalName, byte[] bytes) {
    return !JdkTypes.inJdk(internalName)
        || hasAdvice(internalName)
        || JdkTypes.isProxy(internalName)
        || LockSigns.in(bytes) != LockSigns.Found.NOTHING;
  }

  /**
   * Whether a class that is already loaded is worth retransforming. Its facts are learnt either
   * way. Names alone are not worth it: the fields that locks are taken through give much the same.
   *
   * @param bytes an array that begins with the class file
   */
  public boolean needsHooks(String internalName, byte[] bytes, @Nullable ClassLoader loader) {
    if (JdkTypes.inJdk(internalName) && !hasAdvice(internalName)) {
      LockSigns.Found found = LockSigns.in(bytes);
      if (found == LockSigns.Found.NOTHING) {
        return false;
      }
      if (found == LockSigns.Found.MONITOR && !settings.filters()) {
        return true; // The scan would only be repeated when the class is woven.
      }
    }
    ClassScan scan = scan(bytes, loader);
    for (MethodPlan method : scan.methods) {
      boolean takesLocks = method.has(Insertion.Kind.CALL_SITE);
      method.dropInessential();
      if (takesLocks || !method.isEmpty()) {
        return true;
      }
    }
    return scan.file.name.equals(BridgeWeaver.BRIDGE) || weaveGuards(bytes, loader) != null;
  }

  /** Whether a class that is already loaded can be left alone without a look. */
  public boolean isNotWorthReading(String internalName) {
    return JdkTypes.isMachinery(internalName) && !hasAdvice(internalName);
  }

  /** Tells that a class or method runs without hooks. */
  public void failed(String what, String why) {
    if (skipped.incrementAndGet() <= NAMED_FAILURES) {
      outbox.noticeOnce("not-instrumented:" + what, what + " runs unwatched: " + why);
    } else {
      outbox.noticeOnce("not-instrumented", "further classes run unwatched, and are only counted");
    }
  }

  private boolean hasAdvice(String internalName) {
    Primitive primitive = PrimitiveIndex.find(internalName);
    return primitive != null && primitive.hasAdvice(settings.waits());
  }

  private ClassScan scan(byte[] bytes, @Nullable ClassLoader loader) {
    ClassScan scan = new ClassScan(bytes, settings.waits(), namer.domains.of(loader), ownCode);
    if (!settings.stats()) { // The statistics time each hold.
      LeafMethods.simplify(scan);
    }
    String name = scan.file.name;
    ClassFacts facts = scan.facts();
    if (facts != null) {
      namer.domains.of(loader).learn(name.replace('/', '.'), facts);
    }
    int[] used = scan.waits ? scan.usedClasses() : null;
    if (used != null && used.length > 0) {
      namer.domains.of(loader).learnReferences(name, used);
    }
    // A virtual thread changes its identity between its monitors, which guard no call outward.
    if (name.equals("java/lang/VirtualThread")) {
      keepOnlyPrimitiveHooks(scan);
    } else if (settings.filters() && !settings.admits(name.replace('/', '.'))) {
      markUnwoven(scan);
      keepOnlyPrimitiveHooks(scan);
    }
    return scan;
  }

  private void keepOnlyPrimitiveHooks(ClassScan scan) {
    scan.refused.clear();
    for (int i = scan.methods.size() - 1; i >= 0; i--) {
      MethodPlan method = scan.methods.get(i);
      method.keepOnlyPrimitiveHooks();
      if (method.isEmpty()) {
        scan.methods.remove(i);
      }
    }
  }

  private void markUnwoven(ClassScan scan) {
    for (MethodPlan method : scan.methods) {
      if (method.takesMonitors) {
        unwoven.add(scan.file.name.replace('/', '.'), method.name);
      }
    }
  }

  private void giveUp(ClassScan scan, MethodPlan method, String why) {
    String className = scan.file.name.replace('/', '.');
    unwoven.add(className, method.name);
    failed(className + "." + method.name, why);
  }
}
