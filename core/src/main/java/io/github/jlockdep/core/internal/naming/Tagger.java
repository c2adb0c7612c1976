package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Names locks where they are made and where they are put into fields. */
public final class Tagger {
  /** A site is retired after this many values that could not be locks. */
  private static final int MISSES = 4;

  /** Finding a constructor's caller costs several tags. */
  private static final int WALK_COST = 4;

  private final Namer namer;
  private final ObjectAccess access;
  private final SpinLock allocators = new SpinLock();

  /** The critical section in which a lock is made: how many locks are held, and a hash of them. */
  public record Birth(int depth, int key) {
    public static final Birth UNDER_NO_LOCK = new Birth(0, 0);
  }

  public Tagger(Namer namer, ObjectAccess access) {
    this.namer = namer;
    this.access = access;
  }

  /** The value was made at the site, or is about to be stored in the site's field. */
  @DontInline
  public void seen(@Nullable Object value, int siteId, Birth birth) {
    Site site = namer.sites.get(siteId);
    if (site == null) {
      Sites.retire(siteId);
      return;
    }
    boolean tagged = value != null && name(value, site, birth);
    spend(site, tagged || value == null ? 1 : Namer.SITE_BUDGET / MISSES);
    if (site.method.equals("<clinit>") && site.has(Site.STATIC)) {
      namer.sites.finish(site);
    }
  }

  /** A constructor of a class that locks itself has begun; its caller is the allocation site. */
  @DontInline
  public void constructed(Object lock, int siteId, Birth birth) {
    Site constructor = namer.sites.get(siteId);
    if (constructor == null) {
      Sites.retire(siteId);
      return;
    }
    if (namer.waits.constructed(lock)) {
      spend(constructor, 1);
      return;
    }
    spend(constructor, WALK_COST);
    Object identity = access.identityOf(lock);
    TypeInfo type = namer.typeOf(lock);
    if (type.constant || namer.find(identity) != null) {
      return;
    }
    StackTraceElement caller = access.allocatorOf(lock);
    Tag tag = caller == null ? null : namer.tag(identity);
    if (caller != null && tag != null) {
      tag.nameAfter(allocationSite(type, caller), null);
      born(tag, birth);
      type.hasTags = true;
    }
  }

  /** Names the value of a static field of the JDK's, which was set before there were hooks. */
  public void nameStatic(@Nullable Object value, String owner, String field) {
    Site site = new Site(namer.domains.boot, owner, "<clinit>", null, 0);
    site.field = field;
    site.fieldOwner = owner;
    site.flags = Site.STATIC;
    if (value != null) {
      tag(value, site, Birth.UNDER_NO_LOCK);
    }
  }

  /** A queue is both waited for and a holder of locks. */
  private boolean name(Object value, Site site, Birth birth) {
    boolean awaited = namer.waits.seen(value, site);
    return tag(value, site, birth) || awaited;
  }

  private void born(Tag tag, Birth birth) {
    if (tag.born == 0) {
      tag.born = namer.tick();
      tag.birthDepth = birth.depth();
      tag.birthKey = birth.key();
    }
  }

  @DontInline
  private boolean tag(Object value, Site site, Birth birth) {
    TypeInfo type = namer.typeOf(value);
    if (type.constant || value instanceof String || value instanceof Number) {
      return false;
    }
    boolean holds = adopt(value, type, site);
    boolean lock =
        type.plainLock
            || type.selfLocking
            || value instanceof ConcurrentHashMap
            || site.has(Site.STATIC | Site.LOCKED);
    if (!lock || (type.selfLocking && refersBack(value, site))) {
      return holds;
    }
    Tag tag = namer.tag(access.identityOf(value));
    if (tag != null && mayRename(tag, site)) {
      // A lock that belongs to no object is often made on demand and put into a shared map at once.
      boolean owned = site.field != null && site.has(Site.FRESH) && !site.has(Site.STATIC);
      if (site.has(Site.FRESH | Site.STATIC)) {
        born(tag, owned ? birth : Birth.UNDER_NO_LOCK);
      }
      tag.nameAfter(site, null);
      type.hasTags = true;
    }
    return true;
  }

  /** A link to a parent, an owner or a node of the same type says nothing of what the object is. */
  private static boolean refersBack(Object value, Site site) {
    if (site.has(Site.STATIC)) {
      return false;
    }
    for (Class<?> level = value.getClass(); level != null; level = level.getSuperclass()) {
      if (level.getName().equals(site.fieldOwner)) {
        return true;
      }
    }
    return site.has(Site.PASSED);
  }

  /** The first field wins, and a lock that is in use keeps its class, which its edges are in. */
  private static boolean mayRename(Tag tag, Site site) {
    if (site.field == null) {
      return tag.site == null;
    }
    return !tag.namedAfterField() && (tag.lockClass == null || site.has(Site.FRESH | Site.STATIC));
  }

  /**
   * Names the locks inside a wrapper, or inside one of the JDK's queues, lists and pools, after it.
   */
  @DontInline
  private boolean adopt(Object holder, TypeInfo type, Site site) {
    boolean adopted = false;
    for (LockField field : type.lockFields) {
      boolean shared = type.wrapper || (Names.inJdk(field.owner()) && !site.inJdk());
      Object lock = shared ? access.read(holder, field.offset()) : null;
      Tag tag = lock == null ? null : namer.tag(access.identityOf(lock));
      if (lock != null && tag != null) {
        adopted = true;
        boolean first = tag.inner == null || !tag.namedAfterField();
        if (first && (tag.lockClass == null || site.has(Site.FRESH | Site.STATIC))) {
          tag.nameAfter(site, field);
          namer.typeOf(lock).hasTags = true;
        }
      }
    }
    return adopted;
  }

  private void spend(Site site, int cost) {
    site.spent += cost;
    if (site.spent >= Namer.SITE_BUDGET) {
      namer.sites.finish(site);
    }
  }

  @DontInline
  private Site allocationSite(TypeInfo type, StackTraceElement caller) {
    Site site =
        new Site(
            type.domain,
            caller.getClassName(),
            caller.getMethodName(),
            caller.getFileName(),
            caller.getLineNumber());
    String frame = site.frame();
    allocators.acquire();
    try {
      Site known = type.allocators.putIfAbsent(frame, site);
      return known == null ? site : known;
    } finally {
      allocators.release();
    }
  }
}
