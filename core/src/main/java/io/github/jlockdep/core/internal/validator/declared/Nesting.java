package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Glob;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.naming.Domains;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.contexts.Contexts;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The classes that the application gives its locks, and the ways in which one class may nest.
 *
 * <p>Where the application vouches for the order of two locks, by keys, a nest lock or taking them
 * at once, its rule is checked in place of the edge between them: the held one is silent while the
 * wanted one is validated. "One class" goes by the stable name, so that objects of one type nest as
 * one class wherever they were made.
 */
public final class Nesting {
  /** Nesting levels run from 0 to one less than this. */
  public static final int LEVELS = 8;

  private static final int NONE = -1;

  private final Namer namer;
  private final LockOrder order;
  private final DeclarationTable table;
  private final Assertions assertions;
  private final Contexts contexts;
  private final Violation.Factory violations;

  /** What a thread has said of its next acquisition of one lock. */
  static final class Hint {
    final Tag tag;
    int level = NONE;
    @Nullable LockClass nestLock;

    /** How many of the innermost held locks were taken at once with this one. */
    int together = NONE;

    Hint(Tag tag) {
      this.tag = tag;
    }
  }

  /**
   * The order key of one lock, as one thread knows it.
   *
   * @param acquisitions how many the thread had made when the key was given
   */
  record Key(LockDeclaration lock, long value, long acquisitions) {}

  Nesting(
      Namer namer,
      LockOrder order,
      DeclarationTable table,
      Assertions assertions,
      Contexts contexts,
      Violation.Factory violations) {
    this.namer = namer;
    this.order = order;
    this.table = table;
    this.assertions = assertions;
    this.contexts = contexts;
    this.violations = violations;
  }

  public void setClass(Subject subject, String name) {
    namer.declare(subject.lock(), named(name, subject.holder().getClass().getName()));
  }

  public void ignore(Subject subject) {
    namer.declare(subject.lock(), namer.domains.unchecked);
  }

  public void setSubclass(Subject subject, int level) {
    LockDeclaration lock = table.declare(subject.lock());
    if (lock != null) {
      lock.level = level;
    }
  }

  public void ordered(ThreadLocks thread, Subject subject, long key) {
    LockDeclaration lock = table.declare(subject.lock());
    if (lock != null) {
      lock.key = key;
      lock.ordered = true;
      table.of(thread).freshKey = new Key(lock, key, thread.acquisitions);
    }
  }

  public void nested(ThreadLocks thread, Subject subject, int level) {
    Hint hint = hintFor(thread, subject);
    if (hint != null) {
      hint.level = level;
    }
  }

  public void nestedUnder(ThreadLocks thread, Subject subject, Subject nestLock) {
    LockClass outer = assertions.classOf(thread, nestLock);
    if (!assertions.holds(thread, nestLock, Subject.EXCLUSIVE)) {
      notTaken(assertions.classOf(thread, subject), outer.id.name()).raise(thread);
    }
    Hint hint = hintFor(thread, subject);
    if (hint != null) {
      hint.nestLock = outer;
    }
  }

  /** The lock is one of several that are taken at once, above this depth of the stack. */
  public void together(ThreadLocks thread, Subject subject, int floor) {
    Hint hint = hintFor(thread, subject);
    if (hint != null) {
      hint.together = Math.max(0, thread.depth - floor);
    }
  }

  /** Gives the entry on top the class that was declared, and returns the hint that was for it. */
  @Nullable Hint classify(ThreadLocks thread, ThreadDeclaration own, HeldLock entry) {
    Hint hint = own.hint;
    if (hint != null && hint.tag.get() == entry.lock()) {
      own.hint = null;
      table.closed(thread);
    } else {
      hint = null;
    }
    LockClass base = renamed(entry);
    ClassDeclaration rules = table.of(base);
    LockDeclaration lock = table.of(entry);
    int level = lock != null && lock.level != 0 ? lock.level : levelByRule(rules, entry.site);
    entry.lockClass = subclass(base, hint != null && hint.level != NONE ? hint.level : level);
    if (lock != null) {
      table.markByObject(base);
      table.markByObject(entry.lockClass);
    }
    if (rules.ignored || entry.lockClass == namer.domains.unchecked) {
      entry.flags |= LockFlags.SILENT;
    }
    if (hint != null && hint.together != NONE) {
      entry.site = Site.UNKNOWN; // It lies inside the API.
    }
    entry.link(thread.keyBelow(thread.depth - 1));
    return hint;
  }

  /** Validates the entry on top, and tells whether the same acquisition can be let through. */
  boolean validate(ThreadLocks thread, ThreadDeclaration own, HeldLock entry, @Nullable Hint hint) {
    Key key = remember(thread, own, entry);
    if (hint != null && hint.nestLock != null) {
      adoptNestLock(entry.lockClass, hint.nestLock);
    }
    String nestLock = table.of(entry.lockClass).nestLock;
    if (LockFlags.has(entry.flags, LockFlags.TRY)
        || (key == null && hint == null && nestLock == null)) {
      return order.validate(thread, entry);
    }
    if (hint != null && hint.together != NONE) {
      int floor = Math.max(0, thread.depth - 1 - hint.together);
      return validateWithout(thread, entry, others(thread, entry, floor, false));
    }
    List<HeldLock> kin = others(thread, entry, 0, true);
    if (kin.isEmpty() || (hint != null && hint.nestLock != null)) {
      return validateWithout(thread, entry, kin);
    }
    if (key != null) {
      return validateWithout(thread, entry, checkOrder(thread, own, entry, key, kin));
    }
    if (nestLock == null) {
      return order.validate(thread, entry);
    }
    boolean nested = holdsExclusively(thread, nestLock);
    if (!nested) {
      notTaken(entry.lockClass, nestLock).enter(thread, 1, true);
    }
    return validateWithout(thread, entry, kin) && (nested || !assertions.repeats());
  }

  private LockClass named(String name, String type) {
    Domains domains = namer.domains;
    return domains.intern(domains.boot, LockName.of(name, type, Origin.DECLARED));
  }

  private LockClass renamed(HeldLock entry) {
    LockClass given = entry.lockClass;
    String alias = table.of(given).alias;
    if (alias == null || given.id.origin() == Origin.DECLARED) {
      return given;
    }
    LockClass named = named(alias, given.id.type());
    Object lock = entry.lock();
    if (entry.tag != null && lock != null) {
      namer.declare(lock, named);
    }
    return named;
  }

  private int levelByRule(ClassDeclaration rules, int siteId) {
    Site site = rules.levels.isEmpty() ? null : namer.sites.get(siteId);
    for (int i = 0; i < rules.levels.size(); i++) {
      String frame = rules.levels.get(i).text();
      if (frame.equals("*")
          || (site != null
              && (Glob.matches(frame, site.className + "." + site.method)
                  || Glob.matches(frame, site.frame())))) {
        return rules.levels.get(i).number();
      }
    }
    return 0;
  }

  private LockClass subclass(LockClass base, int level) {
    Domains domains = namer.domains;
    if (level == 0 || base == domains.unchecked) {
      return base;
    }
    ClassDeclaration rules = table.of(base);
    LockClass known = rules.subclasses[level];
    if (known == null) {
      LockName id = base.id;
      LockName name =
          new LockName(
              id.name() + "/" + level,
              id.stableName() + "/" + level,
              id.type(),
              Origin.DECLARED,
              id.inner(),
              id.jdkPrivate(),
              id.catchAll());
      known = domains.intern(domains.boot, name);
      ClassDeclaration heir = table.of(known);
      heir.nonBlocking |= rules.nonBlocking;
      contexts.inherit(known, base);
      rules.subclasses[level] = known;
    }
    return known;
  }

  /** Null if the acquisition will only be a count, or if the lock can have no tag. */
  private @Nullable Hint hintFor(ThreadLocks thread, Subject subject) {
    int flags = subject.kind() | (subject.view() == Subject.SHARED ? LockFlags.SHARED : 0);
    boolean counts =
        LockFlags.isReentrant(subject.kind()) && thread.indexOf(subject.lock(), flags) >= 0;
    Tag tag = counts ? null : namer.keep(subject.lock());
    if (tag == null) {
      return null;
    }
    ThreadDeclaration own = table.of(thread);
    if (own.hint == null) {
      table.opened(thread);
    }
    if (own.hint == null || own.hint.tag != tag) {
      own.hint = new Hint(tag);
    }
    return own.hint;
  }

  /** A catch-all class of unrelated locks cannot be held to what one of them says. */
  private void adoptNestLock(LockClass inner, LockClass outer) {
    ClassDeclaration rules = table.of(inner);
    String known = rules.nestLock;
    if (inner.id.catchAll() || (known != null && Glob.matches(known, outer.id.name()))) {
      return;
    }
    // With two classes of nest lock, any exclusively held lock is given the benefit of the doubt.
    rules.nestLock = known == null ? outer.id.name() : "*";
    table.checkAgain();
  }

  private static boolean holdsExclusively(ThreadLocks thread, String pattern) {
    for (int i = 0; i < thread.depth - 1; i++) {
      HeldLock held = thread.stack[i];
      if (!LockFlags.has(held.flags, LockFlags.SHARED)
          && Glob.matches(pattern, held.lockClass.id.name())) {
        return true;
      }
    }
    return false;
  }

  private Violation notTaken(LockClass inner, String nestLock) {
    return violations.of(
        Kind.NEST_LOCK_NOT_TAKEN,
        "nests " + inner + " without holding its nest lock " + nestLock + " exclusively",
        "locks of this class were declared to nest only under that lock",
        inner);
  }

  /** Fixes the key of the entry on top for as long as it is held. */
  private @Nullable Key remember(ThreadLocks thread, ThreadDeclaration own, HeldLock entry) {
    LockDeclaration lock = table.of(entry);
    if (lock == null || !lock.ordered) {
      return null;
    }
    Key key = own.freshKey;
    if (key == null || key.lock() != lock || key.acquisitions() + 1 != thread.acquisitions) {
      key = new Key(lock, lock.key, 0);
    }
    if (own.keys == null) {
      own.keys = new IdentityHashMap<>();
    }
    own.keys.put(entry, key);
    return key;
  }

  /** Returns the held locks whose edges the order stands in for. */
  private List<HeldLock> checkOrder(
      ThreadLocks thread, ThreadDeclaration own, HeldLock entry, Key key, List<HeldLock> kin) {
    List<HeldLock> keyed = new ArrayList<>();
    HeldLock last = null;
    long highest = Long.MIN_VALUE;
    for (HeldLock held : kin) {
      Key its = own.keys == null ? null : own.keys.get(held);
      if (its != null && its.lock().get() == held.lock()) {
        keyed.add(held);
        last = held;
        highest = Math.max(highest, its.value());
      }
    }
    if (last == null) {
      return keyed;
    }
    LockClass wanted = entry.lockClass;
    if (key.value() <= highest) {
      String deed =
          "takes "
              + wanted
              + " with key "
              + key.value()
              + " while it holds one with key "
              + highest;
      String reason = "the keys of ordered locks must rise while their class nests";
      violations.of(Kind.OUT_OF_ORDER, deed, reason, wanted).enter(thread, 1, true);
    }
    for (int i = thread.depth - 2; i >= 0 && thread.stack[i] != last; i--) {
      HeldLock between = thread.stack[i];
      if (!between.silent() && !mayBeKin(between, entry) && !CustomLocks.isReadSection(between)) {
        keyed.add(between);
        String deed = "takes " + between.lockClass + " between two ordered locks of " + wanted;
        String reason = "other classes may only come before or after all the ordered locks";
        violations
            .of(Kind.OUT_OF_ORDER, deed, reason, wanted, between.lockClass)
            .enter(thread, 1, true);
      }
    }
    return keyed;
  }

  /** The held locks from the floor up that make edges, without other holds of the wanted lock. */
  private static List<HeldLock> others(
      ThreadLocks thread, HeldLock entry, int floor, boolean ofItsClass) {
    List<HeldLock> others = new ArrayList<>();
    for (int i = floor; i < thread.depth - 1; i++) {
      HeldLock held = thread.stack[i];
      if (!held.silent()
          && held.lock() != entry.lock()
          && (!ofItsClass || sameClass(held, entry))) {
        others.add(held);
      }
    }
    return others;
  }

  private static boolean sameClass(HeldLock left, HeldLock right) {
    return left.lockClass.id.stableName().equals(right.lockClass.id.stableName());
  }

  /** Past their site's budget, locks that belong together are named only by their type. */
  private static boolean mayBeKin(HeldLock left, HeldLock right) {
    LockName one = left.lockClass.id;
    LockName other = right.lockClass.id;
    boolean unnamed = one.origin() == Origin.TYPE || other.origin() == Origin.TYPE;
    return sameClass(left, right) || (unnamed && one.type().equals(other.type()));
  }

  private boolean validateWithout(ThreadLocks thread, HeldLock entry, List<HeldLock> vouched) {
    HeldLock[] muted = vouched.toArray(new HeldLock[0]);
    if (muted.length > 0) {
      entry.key = Hashes.mix(entry.key, muted.length); // With its edges, it is another chain.
    }
    for (HeldLock held : muted) {
      held.flags |= LockFlags.SILENT;
    }
    try {
      return order.validate(thread, entry);
    } finally {
      for (HeldLock held : muted) {
        held.flags &= ~LockFlags.SILENT;
      }
    }
  }
}
