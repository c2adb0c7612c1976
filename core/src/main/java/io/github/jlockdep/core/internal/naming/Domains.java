package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.SpinLock;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The domains of all loaders, and with them all lock classes. */
public final class Domains {
  /** Stands for the locks that got no class. They are held, but make no edges. */
  public final LockClass unchecked =
      new LockClass(new LockName("(unchecked)", "(unchecked)", "?", Origin.TYPE, null, true, true));

  public final Domain boot = new Domain(Domains.class);

  private final WeakTable<Domain> byLoader = new WeakTable<>(Integer.MAX_VALUE);
  private final SpinLock lock = new SpinLock();
  private final List<Domain> all = new ArrayList<>(List.of(boot));
  private final AtomicInteger classCount = new AtomicInteger();
  private final Limits limits;

  Domains(Limits limits) {
    this.limits = limits;
  }

  @DontInline
  public Domain of(@Nullable ClassLoader loader) {
    if (loader == null) {
      return boot;
    }
    Domain known = byLoader.find(loader);
    if (known != null) {
      return known;
    }
    Domain fresh = new Domain(loader);
    known = Objects.requireNonNull(byLoader.add(loader, fresh));
    if (known == fresh) {
      lock.acquire();
      try {
        all.add(fresh);
      } finally {
        lock.release();
      }
    }
    return known;
  }

  @DontInline
  public LockClass intern(Domain domain, LockName id) {
    LockClass known = domain.intern(id, classCount.get() < limits.of(Limit.CLASSES), classCount);
    if (known == null) {
      limits.reached(Limit.CLASSES);
      return unchecked;
    }
    return known;
  }

  public int classCount() {
    return classCount.get();
  }

  /** Whether loaded code outside the given classes can start the target's initializer. */
  public boolean isReachable(String target, List<String> notFrom) {
    Set<Integer> hashes = new HashSet<>();
    for (String name : notFrom) {
      hashes.add(name.hashCode());
    }
    for (Domain domain : snapshot()) {
      if (domain.reaches(target.hashCode(), hashes)) {
        return true;
      }
    }
    return false;
  }

  public List<LockClass> classes() {
    List<LockClass> classes = new ArrayList<>();
    for (Domain domain : snapshot()) {
      classes.addAll(domain.classes());
    }
    return classes;
  }

  private List<Domain> snapshot() {
    lock.acquire();
    try {
      return new ArrayList<>(all);
    } finally {
      lock.release();
    }
  }

  /** Forgets the domains of collected loaders. Returns their classes, or null if none has gone. */
  @Nullable Set<LockClass> dropUnloaded() {
    byLoader.sweep();
    Set<Domain> unloaded = new HashSet<>();
    lock.acquire();
    try {
      for (Domain domain : all) {
        if (domain.unloaded()) {
          unloaded.add(domain);
        }
      }
      all.removeAll(unloaded);
    } finally {
      lock.release();
    }
    Set<LockClass> gone = new HashSet<>();
    for (Domain domain : unloaded) {
      gone.addAll(domain.classes());
    }
    classCount.addAndGet(-gone.size());
    return unloaded.isEmpty() ? null : gone;
  }
}
