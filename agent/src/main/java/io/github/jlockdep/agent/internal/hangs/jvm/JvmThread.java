package io.github.jlockdep.agent.internal.hangs.jvm;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What has been read of one thread, for one sample. {@link Jvm} fills it in step by step. */
public final class JvmThread {
  public static final long NOBODY = -1;

  private static final JdkField ID = new JdkField(Thread.class, "tid");
  private static final JdkField HOLDER = new JdkField(Thread.class, "holder");
  private static final String FIELDS =
      HOLDER.exists() ? "java.lang.Thread$FieldHolder" : "java.lang.Thread";
  private static final JdkField STATUS = new JdkField(FIELDS, "threadStatus");
  private static final JdkField TASK = new JdkField(FIELDS, HOLDER.exists() ? "task" : "target");

  // The bits of JVM TI's thread state.
  private static final int TERMINATED = 0x2;
  private static final int WAITING = 0x10;
  private static final int TIMED_WAITING = 0x20;
  private static final int BLOCKED = 0x400;

  public final Thread thread;
  public final long id;
  public final boolean virtual;

  public Thread.State state;

  /** The object that the thread is parked on. */
  public @Nullable Object blocker;

  /** Innermost first. Empty in a glance. */
  public List<StackTraceElement> stack = List.of();

  /** How often it has blocked or waited, where the JVM counts that. */
  public long waitCount;

  /** The monitor that it wants or waits on. */
  public @Nullable Monitor monitor;

  /** Who owns that monitor, or the exclusive lock that it is parked on, as the JVM has it. */
  public long ownerId = NOBODY;

  /** Outermost first. */
  public final List<Monitor> heldMonitors = new ArrayList<>();

  /** Whether its stack and its monitors have been read together. */
  boolean detailed;

  /** The class whose initialization it waits for. The JVM calls such a thread runnable. */
  public @Nullable String awaitedClass;

  /**
   * A monitor. Different objects can have one hash, so a hash only ever narrows a choice.
   *
   * @param object null where the JVM tells only the type and the hash
   * @param frame for a held monitor, the frame that holds it
   */
  public record Monitor(
      String type, int hash, @Nullable Object object, @Nullable StackTraceElement frame) {
    static Monitor of(Object object, @Nullable StackTraceElement frame) {
      return new Monitor(
          object.getClass().getName(), System.identityHashCode(object), object, frame);
    }

    public boolean mayBe(Object other) {
      return object != null
          ? object == other
          : other.getClass().getName().equals(type) && System.identityHashCode(other) == hash;
    }
  }

  /** Reads the state and the blocker, which stops no thread. */
  public JvmThread(Thread thread) {
    this.thread = thread;
    id = idOf(thread);
    virtual = thread.getClass().getName().equals("java.lang.VirtualThread");
    state = virtual ? thread.getState() : platformState(thread);
    blocker = LockSupport.getBlocker(thread);
  }

  public static long idOf(Thread thread) {
    return ID.numberOf(thread);
  }

  /** What a platform thread was given to run. */
  public static @Nullable Object taskOf(Thread thread) {
    return TASK.of(fieldsOf(thread));
  }

  private static @Nullable Object fieldsOf(Thread thread) {
    return HOLDER.exists() ? HOLDER.of(thread) : thread;
  }

  static Thread.State platformState(Thread thread) {
    long status = STATUS.numberOf(fieldsOf(thread));
    if ((status & BLOCKED) != 0) {
      return Thread.State.BLOCKED;
    }
    if ((status & (WAITING | TIMED_WAITING)) != 0) {
      return (status & WAITING) != 0 ? Thread.State.WAITING : Thread.State.TIMED_WAITING;
    }
    return (status & TERMINATED) != 0 ? Thread.State.TERMINATED : Thread.State.RUNNABLE;
  }
}
