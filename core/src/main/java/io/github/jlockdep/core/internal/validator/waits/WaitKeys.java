package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;

/**
 * The keys under which the cache remembers that a wait, or what a provider needed, has its edges.
 * Each sort of key begins with a seed of its own, so that no two sorts meet.
 */
final class WaitKeys {
  private static final long EDGE = 0x243f6a8885a308d3L;
  private static final long STACK = 0x13198a2e03707344L;
  private static final long SETTLED = 0x082efa98ec4e6c89L;
  private static final long ROLE = 0x452821e638d01377L;
  private static final long SITE = 0x3f84d5b5b5470917L;
  private static final long OBJECTS = 0x2ffd72dbd01adfb7L;
  private static final long COUNT = 0x636920d871574e69L;

  private WaitKeys() {}

  /** One site at which a node is waited for or given. */
  static long site(WaitNode node, int site) {
    return Hashes.mix(SITE, HeldLock.withAcquisition(node.tag.serial, site, 0));
  }

  /** The edge from a provider, or from one site that gives its node, to a class. */
  static long edge(long provider, LockClass lockClass, int flags) {
    return Hashes.mix(
        Hashes.mix(EDGE, provider),
        HeldLock.withAcquisition(lockClass.serial, Site.UNKNOWN, flags & LockFlags.SHARED));
  }

  /** The edge has a stack for the site. */
  static long stack(long edge, int site) {
    return Hashes.mix(edge ^ STACK, site);
  }

  /** The edge has a witness with the lock. */
  static long witness(long edge, Tag lock) {
    return Hashes.mix(edge, lock.serial);
  }

  /** The edge wants no more witnesses. */
  static long settled(long edge) {
    return edge ^ SETTLED;
  }

  /** Threads or tasks of the role have given the node at the site. */
  static long role(long site, long role) {
    return Hashes.mix(site ^ ROLE, role);
  }

  /** The wait was recorded under these very locks of the thread. */
  static long objects(long wait, ThreadLocks thread, int depth) {
    long key = wait ^ OBJECTS;
    for (int i = 0; i < depth; i++) {
      Tag tag = thread.stack[i].tag;
      key = Hashes.mix(key, tag == null ? 0 : tag.serial);
    }
    return key;
  }

  /** The wait was recorded with at least this many sets of objects. */
  static long timesRecorded(long wait, int count) {
    return Hashes.mix(wait ^ COUNT, count);
  }
}
