package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The locks, or the lock classes, that a thread held when it took an edge. Two edges whose sets
 * exclude each other cannot be taken at once, and so cannot be part of one deadlock. Immutable.
 */
public final class HeldSet {
  /** Sorted. Each is a serial number shifted left, with the low bit set if held exclusively. */
  private final long[] members;

  private final LockClass[] classes;

  private HeldSet(long[] members, LockClass[] classes) {
    this.members = members;
    this.classes = classes;
  }

  /** Collects a set. A lock that is added in two modes counts as held exclusively. */
  public static final class Builder {
    private final long[] members;
    private final LockClass[] classes;
    private int size;

    public Builder(int capacity) {
      members = new long[capacity];
      classes = new LockClass[capacity];
    }

    public void add(long serial, LockClass lockClass, Mode mode) {
      long member = serial << 1 | (mode.shared() ? 0 : 1);
      int at = size;
      while (at > 0 && members[at - 1] >> 1 > serial) {
        at--;
      }
      if (at > 0 && members[at - 1] >> 1 == serial) {
        members[at - 1] |= member;
        return;
      }
      System.arraycopy(members, at, members, at + 1, size - at);
      System.arraycopy(classes, at, classes, at + 1, size - at);
      members[at] = member;
      classes[at] = lockClass;
      size++;
    }

    public HeldSet build() {
      return size == members.length
          ? new HeldSet(members, classes)
          : new HeldSet(Arrays.copyOf(members, size), Arrays.copyOf(classes, size));
    }
  }

  /** The class of a lock that both sets hold, one of them exclusively; null if there is none. */
  public @Nullable LockClass gateAgainst(HeldSet other) {
    int theirs = 0;
    for (int ours = 0; ours < members.length; ours++) {
      theirs = other.seek(theirs, members[ours]);
      if (other.has(theirs, members[ours]) && ((members[ours] | other.members[theirs]) & 1) != 0) {
        return classes[ours];
      }
    }
    return null;
  }

  /** Whether the other set holds all of these locks, each at least as strongly. */
  public boolean within(HeldSet other) {
    int theirs = 0;
    for (long member : members) {
      theirs = other.seek(theirs, member);
      if (!other.has(theirs, member) || other.members[theirs] < member) {
        return false;
      }
    }
    return true;
  }

  /** What both sets hold, in the weaker mode. Returns this very set if that loses nothing. */
  public HeldSet intersect(HeldSet other) {
    if (within(other)) {
      return this;
    }
    Builder common = new Builder(members.length);
    int theirs = 0;
    for (int ours = 0; ours < members.length; ours++) {
      theirs = other.seek(theirs, members[ours]);
      if (other.has(theirs, members[ours])) {
        common.add(
            members[ours] >> 1, classes[ours], modeOf(members[ours] & other.members[theirs]));
      }
    }
    return common.build();
  }

  public boolean isEmpty() {
    return members.length == 0;
  }

  public List<HeldInfo> info() {
    List<HeldInfo> held = new ArrayList<>(members.length);
    for (int i = 0; i < members.length; i++) {
      held.add(new HeldInfo(classes[i].info(), modeOf(members[i]), null));
    }
    return held;
  }

  private static Mode modeOf(long member) {
    return (member & 1) == 0 ? Mode.READ : Mode.WRITE;
  }

  private int seek(int from, long member) {
    int at = from;
    while (at < members.length && members[at] >> 1 < member >> 1) {
      at++;
    }
    return at;
  }

  private boolean has(int at, long member) {
    return at < members.length && members[at] >> 1 == member >> 1;
  }
}
