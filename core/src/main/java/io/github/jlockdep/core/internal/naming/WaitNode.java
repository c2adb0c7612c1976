package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that threads wait for and that is no lock. All threads or tasks that run the same code
 * share one, and so do all latches and futures from one site. It gets its class on first use.
 */
public final class WaitNode {
  /** What is waited for, which decides how a cycle through it is graded. */
  public enum Sort {
    THREAD,
    TASK,
    POOL,
    INITIALIZER,
    /** Every provider must deliver. */
    LATCH,
    /** Any one provider will do: a future that is completed by hand, a notification, an item. */
    SIGNAL,
    /** Every other party of the same round must arrive. */
    BARRIER,
    /** One of several permits, whose holders must get on before a waiter can. */
    RESOURCE;

    public boolean isSortOf(LockName id) {
      return id.origin() == Origin.WAIT && id.type().equalsIgnoreCase(name());
    }
  }

  public final Sort sort;

  /** Stands for the node in the graph of objects. */
  public final Tag tag = new Tag(this);

  /** For a latch or a signal: the sites that have given it. The list is replaced, never changed. */
  public volatile List<SignalSite> signalSites = List.of();

  /**
   * For a signal: whether its rules already leave out what a giver needed only in order to wait.
   */
  public boolean countsPeers;

  /** For an initializer: the name of its class, with slashes. */
  public String className = "";

  /** For an initializer: whether only the class around its class can start it. */
  public boolean enclosed;

  /**
   * For an initializer: whether it is a library's that the main thread ran, or came before main.
   */
  public boolean ranAtStartUp;

  /** For an initializer: the id of the thread that runs it now, or 0. */
  public volatile long runningOn;

  /** For a task: the node of the workers that run it. */
  @Nullable WaitNode pool;

  /** For the items of a queue: the node of its room. */
  @Nullable WaitNode opposite;

  /** How many objects were remembered for the node. Races only stretch the budget. */
  int remembered;

  public final String name;

  private final Domain domain;
  final String stableName;

  /** For the node of a single object: the node of its kind, whose class it has. */
  private @Nullable WaitNode kind;

  WaitNode(Sort sort, Domain domain, String name, String stableName) {
    this.sort = sort;
    this.domain = domain;
    this.name = name;
    this.stableName = stableName;
  }

  /** The node's class. Nodes that would have the same name are numbered. */
  public LockClass lockClass(Domains domains) {
    if (kind != null && tag.lockClass == null) {
      tag.lockClass = kind.lockClass(domains);
    }
    LockClass known = tag.lockClass;
    for (int number = 1; known == null; number++) {
      String unique = number == 1 ? name : name + " #" + number;
      LockName id =
          new LockName(
              unique,
              FindingIds.withoutGeneratedParts(stableName),
              sort.name().toLowerCase(Locale.ROOT),
              Origin.WAIT,
              null,
              false,
              false);
      LockClass candidate = domains.intern(domain, id);
      if (candidate.id == id || candidate == domains.unchecked) {
        known = candidate;
        tag.lockClass = known;
      }
    }
    return known;
  }

  /** Uses up a part of the node's budget, and tells whether there was any left. */
  public boolean spend() {
    boolean left = remembered < Namer.SITE_BUDGET;
    if (left) {
      remembered++;
    }
    return left;
  }

  /** A node of the same class, whose cycles close on one object only. Null past the budget. */
  public @Nullable WaitNode forOneObject() {
    if (!spend()) {
      return null;
    }
    WaitNode own = new WaitNode(sort, domain, name, stableName);
    own.kind = this;
    return own;
  }

  public @Nullable SignalSite signalSiteAt(int site) {
    List<SignalSite> all = signalSites;
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).site == site) {
        return all.get(i);
      }
    }
    return null;
  }

  Domain domain() {
    return domain;
  }
}
