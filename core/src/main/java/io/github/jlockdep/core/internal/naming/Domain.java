package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.support.SpinLock;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What belongs to one class loader, and goes when it does. */
public final class Domain extends WeakTable.Entry {
  public final Members members = new Members();

  /**
   * The names, with slashes, of the classes whose initializers run now. Replaced, never changed.
   */
  private volatile List<String> initializing = List.of();

  private final SpinLock lock = new SpinLock();
  private final Map<String, ClassFacts> facts = new HashMap<>();
  private final Map<String, LockClass> classes = new HashMap<>();

  private final References references = new References();

  Domain(Object loader) {
    super(loader);
  }

  public void learn(String className, ClassFacts known) {
    lock.acquire();
    try {
      facts.put(className, known);
    } finally {
      lock.release();
    }
  }

  /** Takes the class's name with slashes, and the hash codes of such names. */
  public void learnReferences(String className, int[] targets) {
    lock.acquire();
    try {
      references.add(className, targets);
    } finally {
      lock.release();
    }
  }

  public List<String> initializing() {
    return initializing;
  }

  public void setInitializing(String className, boolean runs) {
    lock.acquire();
    try {
      List<String> now = new ArrayList<>(initializing);
      now.remove(className);
      if (runs) {
        now.add(className);
      }
      initializing = now;
    } finally {
      lock.release();
    }
  }

  boolean reaches(int target, Set<Integer> notFrom) {
    lock.acquire();
    try {
      return references.reaches(target, notFrom);
    } finally {
      lock.release();
    }
  }

  boolean unloaded() {
    return refersTo(null);
  }

  @Nullable ClassFacts factsOf(String className) {
    lock.acquire();
    try {
      return facts.get(className);
    } finally {
      lock.release();
    }
  }

  /** The class of that name; it is made if there is none and {@code mayAdd} allows it. */
  @Nullable LockClass intern(LockName id, boolean mayAdd, AtomicInteger count) {
    lock.acquire();
    try {
      LockClass known = classes.get(id.name());
      if (known == null && mayAdd) {
        known = new LockClass(id);
        known.keptByTestRunner = TestRunners.keepsLocksOf(id);
        classes.put(id.name(), known);
        count.incrementAndGet();
      }
      return known;
    } finally {
      lock.release();
    }
  }

  List<LockClass> classes() {
    lock.acquire();
    try {
      return new ArrayList<>(classes.values());
    } finally {
      lock.release();
    }
  }
}
