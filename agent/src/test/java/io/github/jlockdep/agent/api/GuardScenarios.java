package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.expectTrue;
import static io.github.jlockdep.agent.api.Steps.under;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import net.jcip.annotations.GuardedBy;

final class GuardScenarios {
  private static final String SUSPICIOUS = "suspicious-access";

  private GuardScenarios() {}

  static final class Holder {
    final Object lock = new Object();
  }

  /** One member for each form of expression, and for each of the annotations. */
  static class Guarded {
    static final Object STATIC_LOCK = new Object();

    @GuardedBy("Guarded.class")
    static int byClass = 1;

    @GuardedBy("STATIC_LOCK")
    static double byStatic;

    final Lock mutex = new ReentrantLock();
    final ReadWriteLock readWrite = new ReentrantReadWriteLock();
    final StampedLock stamped = new StampedLock();
    final Holder holder = new Holder();

    @GuardedBy("this")
    long byThis = 1;

    @javax.annotation.concurrent.GuardedBy("mutex")
    int byField;

    @com.google.errorprone.annotations.concurrent.GuardedBy("this.holder.lock")
    String byPath;

    @androidx.annotation.GuardedBy("readWrite")
    int byReadWrite;

    @GuardedBy("stamped")
    int byStamped;

    @GuardedBy("mutex")
    volatile int published;

    @GuardedBy("itself")
    final List<String> byItself = new ArrayList<>();

    @GuardedBy("nowhere.lock()")
    int unresolved;

    Guarded() {
      reset();
    }

    private void reset() {
      byField = 0;
    }

    @GuardedBy("mutex")
    void needsMutex() {}

    @GuardedBy("GuardScenarios.Guarded.class")
    static void needsClass() {}

    final class Inner {
      @GuardedBy("Guarded.this")
      int byOuter;

      @GuardedBy("mutex")
      int byOuterField;

      Guarded outer() {
        return Guarded.this;
      }
    }
  }

  static final class Heir extends Guarded {}

  static final class Shadow extends Guarded {
    long byThis;
  }

  @Gives(noNote = true)
  static void everyFormWithItsLock() throws Exception {
    Heir it = new Heir();
    Guarded.Inner inner = it.new Inner();
    under(it, () -> expectTrue(++it.byThis == 2));
    under(it.mutex, () -> it.byField++);
    under(it.holder.lock, () -> it.byPath = "set");
    under(Guarded.class, () -> Guarded.byClass++);
    under(Guarded.STATIC_LOCK, () -> Guarded.byStatic++);
    under(it, () -> inner.byOuter++);
    under(it.mutex, () -> inner.byOuterField++);
    under(it.mutex, it::needsMutex);
    under(Guarded.class, Guarded::needsClass);
    under(it.readWrite.writeLock(), () -> it.byReadWrite++);
    under(it.readWrite.readLock(), () -> expectTrue(it.byReadWrite == 1));
    synchronized (it.byItself) {
      it.byItself.add("entry");
    }
  }

  @Gives(
      value = {
        SUSPICIOUS, SUSPICIOUS, SUSPICIOUS, SUSPICIOUS, SUSPICIOUS,
        SUSPICIOUS, SUSPICIOUS, SUSPICIOUS, SUSPICIOUS, SUSPICIOUS
      },
      saying = {"byThis", "byField", "byPath", "byClass", "byStatic", "byOuter ", "byItself"})
  static void everyFormWithoutItsLock() {
    Heir it = new Heir();
    Guarded.Inner inner = it.new Inner();
    for (int i = 0; i < 3; i++) {
      it.byThis = 5;
      it.byField++;
      it.byPath = "set";
      Guarded.byClass++;
      Guarded.byStatic++;
      inner.byOuter++;
      inner.byOuterField++;
      it.needsMutex();
      Guarded.needsClass();
      it.byItself.add("entry");
    }
  }

  @Gives(SUSPICIOUS)
  static void oneMoreCallerOfAGuardedMethod() {
    new Guarded().needsMutex();
  }

  @Gives(SUSPICIOUS)
  static void theLockOfAnotherObject() throws Exception {
    Guarded it = new Guarded();
    under(new Guarded().mutex, () -> it.byField++);
  }

  @Gives(value = SUSPICIOUS, saying = "only the read lock")
  static void aWriteUnderTheReadLock() throws Exception {
    Guarded it = new Guarded();
    under(it.readWrite.readLock(), () -> it.byReadWrite = 1);
  }

  @Gives
  static void readsThatNeedNoLock() {
    Guarded it = new Guarded();
    long stamp = it.stamped.tryOptimisticRead();
    expectTrue(it.byStamped + it.published == 0 && it.stamped.validate(stamp));
    new Shadow().byThis++;
  }

  @Gives({SUSPICIOUS, SUSPICIOUS})
  static void writesOfWhatMayBeReadFreely() {
    Guarded it = new Guarded();
    it.byStamped = 1;
    it.published = 1;
  }

  @Gives
  static void anExpressionThatCannotBeResolved() {
    new Guarded().unresolved++;
    new Heir().unresolved++;
  }
}
