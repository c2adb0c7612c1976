package io.github.jlockdep.agent.internal.guards;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way from a guarded member's object to its lock, as Java's scopes would read the expression.
 */
final class GuardPath {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  /** Where the path begins if not at the object: a class, or what holds a static field. */
  private @Nullable Object start;

  private long[] offsets = {};

  /** The declared type of where the path has got to. */
  private Class<?> type;

  /** Whether the lock comes out of a field of the program's, and is not a form of "this". */
  boolean namesField;

  private GuardPath(Class<?> declarer) {
    type = declarer;
  }

  /** Returns null if the expression is none that names a lock from here. May load classes. */
  static @Nullable GuardPath resolve(Class<?> declarer, Access access) {
    boolean itself = access.guard().equals("itself") && access.use() != Access.Use.CALLS;
    List<String> words = List.of((itself ? access.member() : access.guard()).split("\\.", -1));
    try {
      GuardPath path = new GuardPath(declarer);
      int used = path.begin(words, !access.isStatic());
      for (int i = used; used > 0 && i < words.size(); i++) {
        if (!path.follow(fieldOf(path.type, words.get(i)))) {
          return null;
        }
      }
      return used > 0 ? path : null;
    } catch (LinkageError | SecurityException unreadable) {
      return null;
    }
  }

  /** Null while a field on the way is. */
  @Nullable Object lockOf(@Nullable Object receiver) {
    Object at = start != null ? start : receiver;
    for (int i = 0; i < offsets.length && at != null; i++) {
      at = UNSAFE.getReference(at, offsets[i]);
    }
    return at;
  }

  /** Goes to what the first words name, and returns how many they are, or 0. */
  private int begin(List<String> words, boolean hasThis) {
    Class<?> declarer = type;
    int keyword = Math.max(words.indexOf("this"), words.indexOf("class"));
    if (keyword >= 0 && words.get(keyword).equals("class")) {
      start = keyword == 0 ? null : typeNamed(declarer, words.subList(0, keyword));
      type = Class.class;
      return start == null ? 0 : keyword + 1;
    }
    if (keyword >= 0) {
      Class<?> outer = keyword == 0 ? declarer : typeNamed(declarer, words.subList(0, keyword));
      return hasThis && outer != null && reach(outer) ? keyword + 1 : 0;
    }
    for (Class<?> scope = declarer; scope != null; scope = scope.getEnclosingClass()) {
      Field field = fieldOf(scope, words.get(0));
      if (field != null) {
        return (isStatic(field) || (hasThis && reach(scope))) && follow(field) ? 1 : 0;
      }
    }
    for (int count = 1; count < words.size(); count++) {
      Class<?> holder = typeNamed(declarer, words.subList(0, count));
      Field field = holder == null ? null : fieldOf(holder, words.get(count));
      if (field != null) {
        return isStatic(field) && follow(field) ? count + 1 : 0;
      }
    }
    return 0;
  }

  /** Goes out through the enclosing instances. A compiler drops a link that no code uses. */
  private boolean reach(Class<?> outer) {
    while (type != outer) {
      Field link = null;
      for (Field field : type.getDeclaredFields()) {
        link = field.isSynthetic() && field.getName().startsWith("this$") ? field : link;
      }
      if (link == null) {
        return false;
      }
      follow(link);
      namesField = false;
    }
    return true;
  }

  private boolean follow(@Nullable Field field) {
    if (field == null || field.getType().isPrimitive()) {
      return false;
    }
    if (isStatic(field)) {
      start = UNSAFE.staticFieldBase(field);
      offsets = new long[] {UNSAFE.staticFieldOffset(field)};
    } else {
      offsets = Arrays.copyOf(offsets, offsets.length + 1);
      offsets[offsets.length - 1] =
          UNSAFE.objectFieldOffset(field.getDeclaringClass(), field.getName());
    }
    type = field.getType();
    namesField = true;
    return true;
  }

  private static @Nullable Field fieldOf(Class<?> type, String name) {
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    return null;
  }

  /** A class file keeps no imports, so a type of another package needs its full name. */
  private static @Nullable Class<?> typeNamed(Class<?> from, List<String> words) {
    String nested = String.join("$", words);
    List<String> candidates = new ArrayList<>();
    for (Class<?> scope = from; scope != null; scope = scope.getEnclosingClass()) {
      if (scope.getSimpleName().equals(nested)) {
        return scope;
      }
      candidates.add(scope.getName() + "$" + nested);
    }
    candidates.add(from.getPackageName().isEmpty() ? nested : from.getPackageName() + "." + nested);
    for (int dots = words.size() - 1; dots > 0; dots--) {
      candidates.add(
          String.join(".", words.subList(0, dots))
              + "."
              + String.join("$", words.subList(dots, words.size())));
    }
    for (String candidate : candidates) {
      try {
        return Class.forName(candidate, false, from.getClassLoader());
      } catch (ClassNotFoundException | NoClassDefFoundError ignored) {
        // The name may fit the next scope.
      }
    }
    return null;
  }

  private static boolean isStatic(Field field) {
    return Modifier.isStatic(field.getModifiers());
  }
}
