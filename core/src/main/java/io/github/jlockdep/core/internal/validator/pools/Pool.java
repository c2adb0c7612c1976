package io.github.jlockdep.core.internal.validator.pools;

import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.naming.Domains;
import io.github.jlockdep.core.internal.naming.Members;
import io.github.jlockdep.core.internal.naming.ObjectAccess;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object that hands out connections, and whether it is a bounded pool. The interface does not
 * say, and a hook may call none of its methods. So a {@code DataSource} counts as one if its class,
 * or the class that it gets its connections from, has a property for its greatest size or can wait
 * for a connection.
 */
public final class Pool extends WeakTable.Entry {
  /** The usual names of the property; the first is JDBC's own. */
  public static final List<String> LIMIT_NAMES =
      List.of(
          "maxPoolSize",
          "maximumPoolSize",
          "poolMaxSize",
          "maxTotal",
          "maxActive",
          "maxConnections",
          "maximumConnections",
          "maxActiveConnections",
          "maxSize");

  /** Whether a second borrow could wait for ever. False too once it is seen to merely delegate. */
  boolean bounded;

  /** The greatest number of connections, or 0 if that is not known. */
  final int limit;

  final LockInfo info;
  final String sourceName;

  /** How many stacks were taken of first borrows, and of second ones. Races only stretch them. */
  int firstStacks;

  int secondStacks;

  /** Takes the class that the source got its first connection from, if that is no data source. */
  Pool(Object source, @Nullable Class<?> behind, Domains domains, ObjectAccess access) {
    super(source);
    Integer configured = configuredLimit(source, domains, access);
    boolean poolBehind = behind != null && hasLimit(behind, domains);
    limit = configured == null ? 0 : configured;
    bounded =
        configured == null
            ? poolBehind || hasLimit(source.getClass(), domains)
            : limit > 0 && limit < Integer.MAX_VALUE;
    sourceName = source.getClass().getName();
    String type = behind == null ? sourceName : behind.getName();
    String name = "a connection of " + type;
    info =
        new LockInfo(
            new LockName(
                name,
                FindingIds.withoutGeneratedParts(name),
                "pool",
                Origin.WAIT,
                null,
                false,
                false),
            true,
            "");
  }

  /** By name, since the program may run without the module of {@code DataSource}. */
  static boolean isDataSource(Class<?> type) {
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Class<?> implemented : level.getInterfaces()) {
        if (implemented.getName().equals("javax.sql.DataSource") || isDataSource(implemented)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasLimit(Class<?> type, Domains domains) {
    return Members.declarerOf(domains, type, Members.POOL_LIMIT, false) != null;
  }

  private static @Nullable Integer configuredLimit(
      Object source, Domains domains, ObjectAccess access) {
    for (String name : LIMIT_NAMES) {
      Class<?> owner = Members.declarerOf(domains, source.getClass(), instanceKey(name), false);
      long offset = owner == null ? -1 : access.offsetOf(owner, name);
      if (offset >= 0) {
        return access.readInt(source, offset);
      }
    }
    return null;
  }

  /** The key in {@link Members} of an instance's int field, which no static member has. */
  public static int instanceKey(String field) {
    return Members.key(field, "instance I");
  }
}
