package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the tag and the class of a lock as it is taken. Every method may run on any thread. */
public final class Namer {
  /** A tag costs a microsecond or two, so a site that has made this many makes no more. */
  static final int SITE_BUDGET = 1_024;

  public final Sites sites;
  public final Domains domains;

  public final WaitNamer waits;

  /**
   * Advances whenever a lock or something to wait for gets its name, which the budgets keep rare.
   * It orders births and acquisitions across threads, roughly: a lost update only blurs that order.
   */
  public int clock = 1;

  private final WeakTable<Tag> tags;
  private final WeakTable<TypeInfo> types = new WeakTable<>(Integer.MAX_VALUE);
  private final ObjectAccess access;
  private final Limits limits;
  private final LockClass unnamedBins;
  private final LockClass unnamedMonitors;

  public Namer(ObjectAccess access, Limits limits, Outbox outbox) {
    this.access = access;
    this.limits = limits;
    sites = new Sites(outbox);
    domains = new Domains(limits);
    tags = new WeakTable<>(limits.of(Limit.OBJECTS));
    waits = new WaitNamer(this, access, limits);
    unnamedBins = new LockClass(Names.forBins(Names.forJdkOwn(ConcurrentHashMap.class.getName())));
    unnamedMonitors = new LockClass(Names.forJdkOwn("java.lang.Object in the JDK"));
  }

  public TypeInfo typeOf(Object lock) {
    TypeInfo known = types.find(lock.getClass());
    return known != null ? known : learnType(lock.getClass());
  }

  /**
   * The tag that names the lock, if it has one or earns one by being taken at this site.
   *
   * @param entered whether the lock is a monitor that this thread has already won
   */
  public @Nullable Tag namingTag(Object lock, TypeInfo type, int siteId, boolean entered) {
    Tag tag = type.hasTags ? findIfHashed(lock, entered) : null;
    if (tag == null) {
      tag = tagOnSight(lock, type, siteId);
    }
    if (tag != null && !tag.sighted) {
      tag.sighted = true;
    }
    return tag;
  }

  /** What {@link #namingTag} gave for the lock before, if the lock's header leads to it. */
  public @Nullable Tag sightedTag(Object lock, boolean entered) {
    int hash = access.hashIfInSight(lock, entered);
    Tag tag = hash == 0 ? null : tags.find(lock, hash);
    return tag != null && tag.sighted ? tag : null;
  }

  /** Like {@link #find}, and gives no hash to an object that has none. */
  public @Nullable Tag findIfHashed(Object object, boolean entered) {
    int hash = access.hashIfAny(object, entered);
    return hash == 0 ? null : tags.find(object, hash);
  }

  public LockClass classOf(Tag tag, Object lock, TypeInfo type, int siteId) {
    LockClass known = tag.lockClass;
    return known != null ? known : name(tag, lock, type, siteId);
  }

  /** The class of a lock that is not being taken. */
  public LockClass classOf(Object lock, Object holder, int siteId) {
    TypeInfo type = typeOf(holder);
    Tag tag = namingTag(lock, type, siteId, false);
    return tag == null ? classOfUntagged(type, siteId) : classOf(tag, lock, type, siteId);
  }

  /**
   * The class of a lock without a name of its own: the field it is taken through, else its type.
   */
  public LockClass classOfUntagged(TypeInfo type, int siteId) {
    Site site = namingField(type, siteId);
    if (site != null) {
      return classOf(site, type);
    }
    if (type.get() == Object.class) {
      Site taker = sites.get(siteId);
      if (taker != null && taker.inJdk()) {
        return unnamedMonitors; // Class loaders make one for each class, far past any budget.
      }
    }
    LockClass known = type.lockClass;
    return known != null ? known : nameType(type);
  }

  /** The class of the bins of a map, given the map's tag if it has one. */
  public LockClass binsOf(Object map, @Nullable Tag tag) {
    if (tag == null) {
      return unnamedBins;
    }
    LockClass known = tag.bins;
    return known != null ? known : nameBins(tag, map);
  }

  public @Nullable Tag find(Object lock) {
    return tags.find(lock);
  }

  /** Whether woven code made the lock or kept it in a field. */
  public boolean wasNamedInCode(Object lock) {
    Tag tag = tags.find(lock);
    return tag != null && (tag.site != null || tag.declared);
  }

  /** The lock's tag, which is made if need be; null if there is no room for one. */
  @DontInline
  public @Nullable Tag tag(Object lock) {
    Tag tag = tags.find(lock);
    if (tag == null) {
      tag = tags.add(lock, new Tag(lock));
      if (tag == null) {
        limits.reached(Limit.OBJECTS);
      }
    }
    return tag;
  }

  /** Puts the lock into a class that the application chose. */
  public void declare(Object lock, LockClass lockClass) {
    Tag tag = tag(lock);
    if (tag != null) {
      tag.declared = true;
      tag.lockClass = lockClass;
      tag.bins = null;
      typeOf(lock).hasTags = true;
      Epoch.advance();
    }
  }

  /** Like {@link #tag}, and each acquisition of the lock finds the tag. */
  public @Nullable Tag keep(Object lock) {
    typeOf(lock).hasTags = true;
    return tag(lock);
  }

  /** What the site's field of the holder keeps; for a static field, the holder is that value. */
  public @Nullable Object valueOfField(Site site, Object holder) {
    if (site.has(Site.STATIC)) {
      return holder;
    }
    for (Class<?> level = holder.getClass();
        level != null && site.fieldOffset < 0;
        level = level.getSuperclass()) {
      if (site.field != null && level.getName().equals(site.fieldOwner)) {
        site.fieldOffset = (int) access.offsetOf(level, site.field);
      }
    }
    return site.fieldOffset < 0 ? null : access.read(holder, site.fieldOffset);
  }

  /** Whether the lock is the object's monitor, or one that its class made for it. */
  public boolean owns(Object holder, Object lock) {
    if (holder == lock || access.identityOf(holder) == lock) {
      return true;
    }
    List<LockField> fields = typeOf(holder).lockFields;
    for (int i = 0; i < fields.size(); i++) {
      Object value = access.read(holder, fields.get(i).offset());
      if (value != null && access.identityOf(value) == lock) {
        return true;
      }
    }
    return false;
  }

  int tick() {
    int now = ++clock;
    Epoch.advance();
    return now;
  }

  public int tagCount() {
    return tags.size();
  }

  /** Forgets collected objects and loaders, and returns the classes that went with the loaders. */
  public Set<LockClass> sweep() {
    tags.sweep();
    waits.sweep();
    Set<LockClass> gone = domains.dropUnloaded();
    if (gone == null) {
      return Set.of();
    }
    types.sweep();
    sites.dropUnloaded();
    return gone;
  }

  @DontInline
  private TypeInfo learnType(Class<?> type) {
    return Objects.requireNonNull(types.add(type, new TypeInfo(type, domains, access)));
  }

  private @Nullable Tag tagOnSight(Object lock, TypeInfo type, int siteId) {
    if (type.constant) {
      return tag(lock);
    }
    Site site = namingField(type, siteId);
    if (site == null || site.spent >= SITE_BUDGET) {
      return null;
    }
    site.spent++;
    type.hasTags = true;
    return tag(lock);
  }

  /**
   * The site, if the field that it locks through may name the lock. An object that locks itself is
   * also taken in other ways, so no such field can speak for it. The JDK's fields often keep what
   * the application has passed in.
   */
  private @Nullable Site namingField(TypeInfo type, int siteId) {
    Site site = type.selfLocking ? null : sites.get(siteId);
    if (site == null || site.field == null) {
      return null;
    }
    return type.plainLock || site.has(Site.STATIC) || !site.inJdk() ? site : null;
  }

  @DontInline
  private LockClass name(Tag tag, Object lock, TypeInfo type, int siteId) {
    Site site = tag.site;
    LockField inner = tag.inner;
    LockClass named;
    if (type.constant) {
      Domain home = lock instanceof Class<?> own ? domains.of(own.getClassLoader()) : type.domain;
      named = domains.intern(home, Names.forConstant(lock, type.name));
    } else if (site == null) {
      named = classOfUntagged(type, siteId);
    } else if (inner == null) {
      named = classOf(site, type);
    } else {
      named = domains.intern(site.domain, Names.forSite(site, type, inner));
    }
    tag.lockClass = named;
    return named;
  }

  private LockClass classOf(Site site, TypeInfo type) {
    LockClass known = site.lockClass;
    return known != null ? known : nameSite(site, type);
  }

  @DontInline
  private LockClass nameSite(Site site, TypeInfo type) {
    LockClass named = domains.intern(site.domain, Names.forSite(site, type, null));
    site.lockClass = named;
    return named;
  }

  @DontInline
  private LockClass nameType(TypeInfo type) {
    LockClass named = domains.intern(type.domain, Names.forType(type.name));
    type.lockClass = named;
    return named;
  }

  @DontInline
  private LockClass nameBins(Tag tag, Object map) {
    Site site = tag.site;
    TypeInfo type = typeOf(map);
    LockName name =
        site == null || tag.declared
            ? classOf(tag, map, type, Site.UNKNOWN).id
            : Names.forSite(site, type, tag.inner);
    LockClass bins = domains.intern(site == null ? type.domain : site.domain, Names.forBins(name));
    tag.bins = bins;
    return bins;
  }
}
