package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Tag;
import org.jspecify.annotations.Nullable;

/**
 * By site, roughly: the tag of a lock that one thread took there. Finding it here leaves the object
 * alone, whose header other threads may be fighting over.
 */
final class RecentTags {
  /** A power of two. */
  private static final int SITES = 256;

  /** A thread that has taken fewer locks is not worth a table: there may be a million of them. */
  private static final int ACQUISITIONS_FOR_TABLE = 1_024;

  /** A site with many locks would otherwise pay for a stored reference at each acquisition. */
  private static final int MISSES_PER_UPDATE = 7;

  private final @Nullable Tag[] tags = new Tag[SITES];
  private int missesUntilUpdate;

  static @Nullable Tag find(ThreadLocks thread, int site, Object object) {
    RecentTags recent = thread.recentTags;
    Tag tag = recent == null ? null : recent.tags[site & (SITES - 1)];
    if (recent != null && tag != null && tag.get() != object) {
      // Reading a wrong tag costs more than a look-up saves.
      recent.tags[site & (SITES - 1)] = null;
      return null;
    }
    return tag;
  }

  static void remember(ThreadLocks thread, int site, @Nullable Tag tag) {
    RecentTags recent = thread.recentTags;
    if (tag != null
        && (recent == null
            ? thread.acquisitions >= ACQUISITIONS_FOR_TABLE
            : --recent.missesUntilUpdate < 0)) {
      update(thread, site, tag);
    }
  }

  @DontInline
  private static void update(ThreadLocks thread, int site, Tag tag) {
    if (thread.recentTags == null) {
      thread.recentTags = new RecentTags();
    }
    thread.recentTags.missesUntilUpdate = MISSES_PER_UPDATE - 1;
    thread.recentTags.tags[site & (SITES - 1)] = tag;
  }
}
