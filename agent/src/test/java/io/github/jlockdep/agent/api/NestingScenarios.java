package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.expectTrue;
import static io.github.jlockdep.agent.api.Steps.hold;
import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.mutex;
import static io.github.jlockdep.agent.api.Steps.readWrite;
import static io.github.jlockdep.agent.api.Steps.under;

import io.github.jlockdep.Lockdep;
import io.github.jlockdep.Scope;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

final class NestingScenarios {
  private static final String CYCLE = "circular-dependency";
  private static final String RING = "recursive-locking";
  private static final String ORDER = "out-of-order";
  private static final String NEST = "nest-lock-not-taken";

  /** Objects of one type, which lock themselves and are made in different places. */
  private static final class Account {
    synchronized void with(Steps.Step step) throws Exception {
      step.run();
    }
  }

  private NestingScenarios() {}

  @Gives(CYCLE + " warning")
  static void oneNameJoinsLocks() throws Exception {
    hold(mutex("a"), mutex("b"));
    hold(monitor("b"), monitor("a"));
  }

  @Gives(noNote = true)
  static void twoNamesSplitLocksOfOneSite() throws Exception {
    hold(mutex("a1"), mutex("b1"));
    hold(mutex("b2"), mutex("a2"));
  }

  /** The kernel's example: a whole disk is locked before its partition. */
  @Gives(noNote = true)
  static void aPartitionNestsUnderItsDisk() throws Exception {
    Lock partition = mutex("bdev");
    under(mutex("bdev"), () -> hold(Lockdep.nested(partition, 2)));
    hold(partition);
  }

  @Gives(value = CYCLE, saying = "bdev/2")
  static void aDiskNestsUnderItsPartition() throws Exception {
    Lock disk = mutex("bdev");
    Lock partition = mutex("bdev");
    under(disk, () -> hold(Lockdep.nested(partition, 2)));
    hold(Lockdep.nested(partition, 2), disk);
  }

  @Gives(RING)
  static void aLevelLastsForOneAcquisition() throws Exception {
    Object first = monitor("a");
    Object second = monitor("a");
    hold(Lockdep.nested(second, 1));
    hold(first, second);
    hold(second, first);
  }

  @Gives(value = CYCLE + " warning", saying = "tty/1")
  static void aSubclassIsAClassOfItsOwn() throws Exception {
    Lock used = mutex("tty");
    Lock master = mutex("tty");
    Lock other = mutex("other");
    hold(other, used);
    hold(other, used);
    hold(other, Lockdep.setSubclass(used, 1));
    hold(Lockdep.setSubclass(master, 1), mutex("other"));
  }

  @Gives(noNote = true)
  static void aSubclassSeparatesMasterAndSlave() throws Exception {
    Lock between = mutex("between");
    hold(mutex("tty"), between);
    hold(between, Lockdep.setSubclass(mutex("tty"), 1));
  }

  @Gives(noNote = true)
  static void manyNestInAnyOrderUnderTheirNestLock() throws Exception {
    Lock all = mutex("all");
    Lock first = mutex("each");
    Lock second = mutex("each");
    under(all, () -> under(first, () -> hold(Lockdep.nestedUnder(second, all))));
    under(all, () -> under(second, () -> hold(Lockdep.nestedUnder(first, all))));
    hold(first);
  }

  @Gives(NEST)
  static void theNestLockIsNotHeld() throws Exception {
    hold(Lockdep.nestedUnder(mutex("each"), mutex("all")));
  }

  @Gives(NEST)
  static void theNestLockIsHeldOnlyAsAReader() throws Exception {
    ReentrantReadWriteLock all = readWrite("all");
    under(all.readLock(), () -> hold(Lockdep.nestedUnder(mutex("each"), all)));
  }

  @Gives(NEST)
  static void theClassNestsElsewhereWithoutItsNestLock() throws Exception {
    Lock all = mutex("all");
    under(all, () -> hold(Lockdep.nestedUnder(mutex("each"), all)));
    hold(mutex("each"), mutex("each"));
  }

  @Gives(CYCLE)
  static void twoLocksInBothOrders() throws Exception {
    inBothOrders(mutex("a"), monitor("b"));
  }

  @Gives(noNote = true)
  static void twoLocksInBothOrdersWithOneOptedOut() throws Exception {
    Object ignored = Lockdep.ignore(monitor("b"));
    inBothOrders(mutex("a"), ignored);
    under(ignored, () -> Lockdep.assertHeld(ignored));
  }

  /** Fuchsia's A, N0, N1 ... Nn, B. */
  @Gives(noNote = true)
  static void keysRiseBetweenOtherClasses() throws Exception {
    hold(mutex("a"), node(Long.MIN_VALUE), node(1), node(7), mutex("b"));
  }

  @Gives(value = ORDER, saying = "with key 1 while it holds one with key 2")
  static void keysFallOnAChainThatIsKnown() throws Exception {
    Lock low = node(1);
    Lock high = node(2);
    hold(low, high);
    hold(low, high);
    hold(high, low);
  }

  @Gives(ORDER)
  static void keysAreEqual() throws Exception {
    hold(node(3), node(3));
  }

  @Gives(ORDER)
  static void theKeyOfAKnownLockChanges() throws Exception {
    Lock first = mutex("node");
    Lock second = mutex("node");
    hold(first, second);
    hold(first, second);
    hold(Lockdep.ordered(first, 2), Lockdep.ordered(second, 1));
  }

  /** Fuchsia's A, N0, B, N1 ... Nn. */
  @Gives(value = ORDER, saying = "between two ordered locks")
  static void anotherClassComesAfterTheFirst() throws Exception {
    hold(mutex("a"), node(0), mutex("b"), node(1), node(2));
  }

  /** Fuchsia's A, N0, N1, B ... Nn. */
  @Gives(ORDER)
  static void anotherClassComesAfterTheSecond() throws Exception {
    hold(mutex("a"), node(0), node(1), mutex("b"), node(2));
  }

  @Gives(ORDER)
  static void oneTypeFromTwoSitesIsOneClass() throws Exception {
    Account first = new Account();
    Account second = new Account();
    Lockdep.ordered(second, 2).with(() -> Lockdep.ordered(first, 1).with(() -> {}));
  }

  @Gives(noNote = true)
  static void handOverHandAndTriesNeedNoMore() throws Exception {
    Lock held = node(0);
    held.lock();
    for (int key = 1; key < 5; key++) {
      Lock next = node(key);
      next.lock();
      held.unlock();
      held = next;
    }
    Lock back = node(0);
    expectTrue(back.tryLock());
    back.unlock();
    held.unlock();
  }

  /** Fuchsia's F(S0, S1) and F(S1, S0), between A and B. */
  @Gives(noNote = true)
  static void locksAreTakenAtOnceInOneOrder() throws Exception {
    Lock outer = mutex("a");
    Lock inner = mutex("b");
    for (int round = 0; round < 20; round++) {
      Lock[] pair = {mutex("s"), round % 2 == 0 ? mutex("t") : readWrite("u").writeLock()};
      Object[] monitors = {monitor("m"), monitor("n")};
      for (int first = 0; first < 2; first++) {
        outer.lock();
        try (Scope both = Lockdep.lockAll(pair[first], pair[1 - first])) {
          Lockdep.assertHeld(pair[0]);
          Lockdep.assertHeld(pair[1]);
          hold(inner);
        }
        Lockdep.synchronizeAll(
            () -> Lockdep.assertHeld(monitors[0]), monitors[first], monitors[1 - first]);
        outer.unlock();
      }
    }
    Lockdep.assertNoneHeld();
  }

  @Gives(RING)
  static void locksOfOneClassAreTakenInTheOrderOfArguments() throws Exception {
    inBothOrders(mutex("s"), mutex("s"));
  }

  @Gives(CYCLE)
  static void locksTakenAtOnceStillDependOnOuterOnes() throws Exception {
    Lock outer = mutex("outer");
    Lock member = readWrite("member").writeLock();
    under(outer, () -> Lockdep.lockAll(mutex("other"), member).close());
    hold(member, outer);
  }

  private static Lock node(long key) {
    return Lockdep.ordered(mutex("node"), key);
  }

  private static void inBothOrders(Object first, Object second) throws Exception {
    hold(first, second);
    hold(second, first);
  }
}
