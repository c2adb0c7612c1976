package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.Tagger;
import io.github.jlockdep.core.internal.support.Epoch;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The locks that one thread holds, outermost first. A lock that the thread is still waiting for is
 * already on top. Only the thread itself writes here; what others read is a hint.
 */
public final class ThreadLocks extends WeakReference<Thread> {
  private static final long ROOT_KEY = 0x6a09e667f3bcc908L;
  private static final HeldLock[] EMPTY = {};
  private static final long[] NO_CLASSES = {};

  public final long id;

  /** Set while jlockdep itself runs on the thread, whose locks are not the program's. */
  public boolean busy;

  /** Whether it has left the table of threads. */
  public boolean ended;

  /** Set, with {@link #busy}, while the thread waits on a condition. */
  public boolean awaiting;

  /** The call that is about to enter a lock's method, which cannot see its caller. */
  public int pendingSite;

  /** For the host: what it knows of the locks that the thread took before the hooks were woven. */
  public @Nullable Object past;

  /** For the contention statistics, if they are on. */
  public @Nullable Object timings;

  HeldLock[] stack = EMPTY;
  int depth;

  /** How many locks are held that the stack had no room for. Nothing is checked meanwhile. */
  int untracked;

  /** Nonzero while acquisitions need more than the shortest path. */
  int attention;

  long acquisitions;
  long nestedAcquisitions;

  /** By site, roughly: the tag of a lock that the thread took there. */
  @Nullable Tag @Nullable [] recentTags;

  int missesUntilUpdate;

  @Nullable Constructions constructions;
  @Nullable TestScope test;

  /** What {@link Annotations} keeps for the thread. */
  @Nullable Object traits;

  /** Whether this is the thread that runs the program's main method. */
  public boolean launcher;

  @Nullable Provider provider;
  @Nullable History history;

  /** Changes with the provider, so that no memo outlives it. */
  int providerSerial;

  /** The pool that the thread works for. */
  @Nullable Tag pool;

  /** A bit for each class that the thread, or one that started it, has used outside any lock. */
  long[] usedClasses = NO_CLASSES;

  /** The last fork-join task that the thread saw done. */
  @Nullable WeakReference<Object> lastSeenDone;

  int threadsStarted;
  int tasksRun;
  int runningTasks;
  int depthAtTaskStart;

  @Nullable ThreadLocks nextInBucket;

  ThreadLocks(Thread thread, long id) {
    super(thread);
    this.id = id;
  }

  public int depth() {
    return depth;
  }

  /** For the thread itself: an entry below {@link #depth()}. */
  public HeldLock at(int index) {
    return stack[index];
  }

  /** Rises with every acquisition, so it shows whether the thread has moved. */
  public long acquisitions() {
    return acquisitions;
  }

  /** The entries at this moment. From another thread they may be changing as they are read. */
  public List<HeldLock> entries() {
    HeldLock[] entries = stack;
    List<HeldLock> held = new ArrayList<>();
    for (int i = 0; i < Math.min(depth, entries.length); i++) {
      if (entries[i] != null) {
        held.add(entries[i]);
      }
    }
    return held;
  }

  public String name() {
    Thread thread = get();
    String name = thread == null ? "" : thread.getName();
    return name.isEmpty() ? "#" + id : name;
  }

  public Tagger.Birth birth() {
    int held = depthOfProgram();
    return held == 0
        ? Tagger.Birth.UNDER_NO_LOCK
        : new Tagger.Birth(held, (int) Newborns.birthKey(this, held));
  }

  /** The depth without the innermost locks of a test runner: a test is no critical section. */
  int depthOfProgram() {
    int held = depth;
    while (held > 0 && How.has(stack[held - 1].how, How.TEST_RUNNER)) {
      held--;
    }
    return held;
  }

  /** Equal for the threads and tasks that run the same code. */
  long role() {
    for (Provider at = provider; at != null; at = at.outer) {
      if (at.initializer == null && at.node != null) {
        return at.node.tag.serial;
      }
    }
    return 0;
  }

  /** Stands for the thread in its current task: a later task may run on any other worker. */
  long activity() {
    return id << 32 | (tasksRun & 0xffff_ffffL);
  }

  /** From now on, what the thread needs is needed by this provider. */
  void provideFor(@Nullable Provider now) {
    provider = now;
    providerSerial++;
    for (int i = 0; i <= depth; i++) {
      forbidRepeat(i);
    }
    if (history != null) {
      history.recorded = 0;
    }
  }

  long keyBelow(int index) {
    return index == 0 ? ROOT_KEY : stack[index - 1].key;
  }

  HeldLock top() {
    return stack[depth - 1];
  }

  /** The innermost entry for the lock, in any mode, or -1. */
  int indexOf(Object lock) {
    int at = depth - 1;
    while (at >= 0 && stack[at].lock() != lock) {
      at--;
    }
    return at;
  }

  /** The innermost entry that an unlock of this kind and mode would undo, or -1. */
  int indexOf(Object lock, int how) {
    int at = depth - 1;
    while (at >= 0 && !(stack[at].lock() == lock && How.sameView(stack[at].how, how))) {
      at--;
    }
    return at;
  }

  void grow(int limit, LockClass placeholder) {
    HeldLock[] larger = Arrays.copyOf(stack, Math.min(limit, Math.max(2, stack.length * 2)));
    for (int i = stack.length; i < larger.length; i++) {
      larger[i] = new HeldLock(placeholder);
    }
    stack = larger;
  }

  /** Takes an entry out, however often it was entered. */
  void remove(int index) {
    HeldLock entry = stack[index];
    raise(index);
    entry.untagged = null;
    entry.reentries = 0;
    depth--;
  }

  /** Moves an entry to the top, as if it had been taken last. */
  void raise(int index) {
    if (index < depth - 1) {
      HeldLock entry = stack[index];
      System.arraycopy(stack, index + 1, stack, index, depth - 1 - index);
      stack[depth - 1] = entry;
      relink(index);
    }
  }

  /** Keeps an entry as a gate, but lets it make no more edges. */
  void silence(int index) {
    stack[index].how |= How.SILENT;
    relink(index);
  }

  void relink(int from) {
    for (int i = from; i < depth; i++) {
      stack[i].forgetMemo();
      stack[i].link(keyBelow(i));
    }
    forbidRepeat(depth);
  }

  /**
   * The entry below this index has changed. Entries further up need no word: none is reached before
   * this one has been taken anew, which tells the next.
   */
  void forbidRepeat(int index) {
    if (index < stack.length) {
      stack[index].repeatableIn = Epoch.NONE;
    }
  }
}
