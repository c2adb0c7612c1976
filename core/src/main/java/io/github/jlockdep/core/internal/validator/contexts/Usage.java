package io.github.jlockdep.core.internal.validator.contexts;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Tag;
import org.jspecify.annotations.Nullable;

/**
 * How one lock class was used with each context: the kernel's four bits, and one that tells
 * recursive readers from others. Changed under the graph's lock; what is read without is a hint.
 */
final class Usage {
  static final int CONTEXTS = 12;

  static final int IN_WRITE = 0;
  static final int IN_READ = 1;
  static final int IN_RECURSIVE_READ = 2;
  static final int ENABLED_WRITE = 3;
  static final int ENABLED_READ = 4;
  static final int STATES = 5;

  /** How many objects each bit of the JVM's own contexts remembers. */
  private static final int OBJECTS = 16;

  volatile long bits;

  /** The bits whose setting gave a finding. */
  volatile long faulty;

  /** The stack that set each bit. */
  final @Nullable Trace[] traces = new Trace[CONTEXTS * STATES];

  private final @Nullable Tag[] @Nullable [] objects = new Tag[Contexts.BUILT_IN * STATES][];

  static int index(int context, int state) {
    return context * STATES + state;
  }

  static @Nullable Usage of(LockClass lockClass) {
    ClassContexts known = ClassContexts.SLOT.find(lockClass);
    return known == null ? null : known.usage;
  }

  /** Whether the lock was taken in the context, as opposed to held with it enabled. */
  static boolean isSafe(int state) {
    return state != ENABLED_WRITE && state != ENABLED_READ;
  }

  boolean has(int context, int state) {
    return (bits >> index(context, state) & 1) != 0;
  }

  /** The state in which the context wants the lock and would wait for its holder, or -1. */
  int safeState(int context, boolean holderIsReader, boolean hasWriter) {
    if (has(context, IN_WRITE)) {
      return IN_WRITE;
    }
    if (has(context, IN_READ) && (!holderIsReader || hasWriter)) {
      return IN_READ;
    }
    return has(context, IN_RECURSIVE_READ) && !holderIsReader ? IN_RECURSIVE_READ : -1;
  }

  /** The state in which a holder waits for the context and keeps out who wants the lock, or -1. */
  int unsafeState(int context, boolean wanterPassesReaders) {
    if (has(context, ENABLED_WRITE)) {
      return ENABLED_WRITE;
    }
    return has(context, ENABLED_READ) && !wanterPassesReaders ? ENABLED_READ : -1;
  }

  boolean inconsistent(int context, boolean hasWriter) {
    int held = unsafeState(context, false);
    return held >= 0 && safeState(context, held == ENABLED_READ, hasWriter) >= 0;
  }

  /** Two characters for each context, for writers and readers, as the kernel prints them. */
  String spell(int contexts) {
    StringBuilder text = new StringBuilder("{");
    for (int context = 0; context < contexts; context++) {
      boolean readIn = has(context, IN_READ) || has(context, IN_RECURSIVE_READ);
      text.append(spell(has(context, IN_WRITE), has(context, ENABLED_WRITE)));
      text.append(spell(readIn, has(context, ENABLED_READ)));
    }
    return text.append('}').toString();
  }

  /** Whether this very lock set the bit of one of the JVM's contexts. */
  boolean saw(int context, int state, Object lock) {
    @Nullable Tag[] tags = objects[index(context, state)];
    for (int i = 0; tags != null && i < tags.length; i++) {
      Tag tag = tags[i];
      if (tag != null && tag.refersTo(lock)) {
        return true;
      }
    }
    return false;
  }

  /** Where a further object can be remembered, or -1. */
  int roomFor(int context, int state) {
    @Nullable Tag[] tags = objects[index(context, state)];
    for (int i = 0; i < OBJECTS; i++) {
      Tag tag = tags == null ? null : tags[i];
      if (tag == null || tag.refersTo(null)) {
        return i;
      }
    }
    return -1;
  }

  void remember(int context, int state, Tag tag) {
    @Nullable Tag[] tags = objects[index(context, state)];
    if (tags == null) {
      tags = new Tag[OBJECTS];
      objects[index(context, state)] = tags;
    }
    tags[Math.max(0, roomFor(context, state))] = tag;
  }

  private static char spell(boolean in, boolean enabled) {
    return ".-+?".charAt((in ? 1 : 0) + (enabled ? 2 : 0));
  }
}
