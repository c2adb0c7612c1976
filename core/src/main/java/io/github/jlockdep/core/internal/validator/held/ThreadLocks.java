package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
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
 * already on top. Only the thread itself writes here; what others read is a hint. What later layers
 * keep for the thread lies in a {@link ThreadSlot} each.
 */
public final class ThreadLocks extends WeakReference<Thread> {
  private static final long ROOT_KEY = 0x6a09e667f3bcc908L;
  private static final HeldLock[] EMPTY = {};
  private static final Object[] NO_SLOTS = {};

  public final long id;

  /** Set while jlockdep itself runs on the thread, whose locks are not the program's. */
  public boolean busy;

  /** Whether it has left the table of threads. */
  public boolean ended;

  /** Set, with {@link #busy}, while the thread waits on a condition. */
  public boolean awaiting;

  /** The call that is about to enter a lock's method, which cannot see its caller. */
  public int pendingSite;

  /** Tells the threads of this validator from those of one before a detach. */
  public final Threads owner;

  public HeldLock[] stack = EMPTY;
  public int depth;

  /** How many locks are held that the stack had no room for. Nothing is checked meanwhile. */
  public int untracked;

  /**
   * How many constructors, sections and hints are open that can change what an acquisition means.
   */
  public int openScopes;

  public long acquisitions;
  public long nestedAcquisitions;

  /** Part of every memo, so that raising it voids them all. */
  private int memoVersion;

  /** A lock that was made before a thread's start may be known to that thread. */
  int threadsStarted;

  @Nullable RecentTags recentTags;
  @Nullable Constructions constructions;
  @Nullable Object[] slots = NO_SLOTS;

  @Nullable ThreadLocks nextInBucket;

  ThreadLocks(Threads owner, Thread thread, long id) {
    super(thread);
    this.owner = owner;
    this.id = id;
  }

  public int depth() {
    return depth;
  }

  /** For the thread itself: an entry below {@link #depth()}. */
  public HeldLock at(int index) {
    return stack[index];
  }

  /** Returns the site that the caller of a primitive's method has left, and forgets it. */
  public int takePendingSite() {
    int site = pendingSite;
    pendingSite = Site.UNKNOWN;
    return site;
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
        : new Tagger.Birth(held, (int) FreshLocks.birthKey(this, held));
  }

  /** The depth without the innermost locks of a test runner: a test is no critical section. */
  public int depthOfProgram() {
    int held = depth;
    while (held > 0 && LockFlags.has(stack[held - 1].flags, LockFlags.TEST_RUNNER)) {
      held--;
    }
    return held;
  }

  /** The thread's next acquisitions are checked in full. Only for the thread itself. */
  public void voidMemos() {
    memoVersion++;
    for (int i = 0; i <= depth; i++) {
      forbidRepeat(i);
    }
  }

  /** Like {@link #voidMemos}, for any thread. One that races with this may keep a memo. */
  public void forgetMemos() {
    for (HeldLock entry : stack) {
      if (entry != null) { // Another thread's stack may be growing.
        entry.forgetMemo();
      }
    }
  }

  /** A constructor has begun, whose object no other thread knows yet. */
  public void constructorStarts(Object object) {
    if (constructions == null) {
      constructions = new Constructions();
    }
    constructions.begin(object);
    openScopes++;
  }

  public void constructorShares(Object object) {
    if (constructions != null) {
      constructions.share(object);
    }
  }

  public void constructorEnds() {
    if (constructions != null && constructions.end()) {
      openScopes--;
    }
  }

  /** The new thread may know of all that this one has made. */
  public void startsThread() {
    if (constructions != null) {
      constructions.share(null);
    }
    threadsStarted++;
  }

  /**
   * See {@link HeldLock#memo}. The thread's history depends on when a lock was taken, hence the
   * clock.
   */
  @ForceInline
  public long memoFor(int clock, int index, int site, int flags) {
    return keyBelow(index) + HeldLock.withAcquisition((long) clock + memoVersion, site, flags);
  }

  public long keyBelow(int index) {
    return index == 0 ? ROOT_KEY : stack[index - 1].key;
  }

  public HeldLock top() {
    return stack[depth - 1];
  }

  /** The innermost entry for the lock, in any mode, or -1. */
  public int indexOf(Object lock) {
    int at = depth - 1;
    while (at >= 0 && stack[at].lock() != lock) {
      at--;
    }
    return at;
  }

  /** The innermost entry that an unlock of this kind and mode would undo, or -1. */
  public int indexOf(Object lock, int flags) {
    int at = depth - 1;
    while (at >= 0 && !(stack[at].lock() == lock && LockFlags.sameView(stack[at].flags, flags))) {
      at--;
    }
    return at;
  }

  /** Whether the lock is among the outermost {@code count}. */
  public boolean holdsBelow(int count, Tag lock) {
    for (int i = 0; i < count; i++) {
      if (stack[i].tag == lock) {
        return true;
      }
    }
    return false;
  }

  public void grow(int limit, LockClass placeholder) {
    HeldLock[] larger = Arrays.copyOf(stack, Math.min(limit, Math.max(2, stack.length * 2)));
    for (int i = stack.length; i < larger.length; i++) {
      larger[i] = new HeldLock(placeholder);
    }
    stack = larger;
  }

  /** Takes an entry out, however often it was entered. */
  public void remove(int index) {
    HeldLock entry = stack[index];
    raise(index);
    entry.untagged = null;
    entry.reentries = 0;
    entry.pinned = false;
    depth--;
  }

  /** Moves an entry to the top, as if it had been taken last. */
  public void raise(int index) {
    if (index < depth - 1) {
      HeldLock entry = stack[index];
      System.arraycopy(stack, index + 1, stack, index, depth - 1 - index);
      stack[depth - 1] = entry;
      relink(index);
    }
  }

  /** Keeps an entry as a gate, but lets it make no more edges. */
  public void silence(int index) {
    stack[index].flags |= LockFlags.SILENT;
    relink(index);
  }

  /** Finds the classes that sampling has only guessed, before anything is recorded with them. */
  public void resolveGuesses(Namer namer) {
    for (int i = 0; i < depth; i++) {
      if (stack[i].guessed) {
        stack[i].resolve(namer);
        relink(i);
      }
    }
  }

  public void relink(int from) {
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
  public void forbidRepeat(int index) {
    if (index < stack.length) {
      stack[index].repeatableIn = Epoch.NONE;
    }
  }
}
