package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.Frames;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Waiting for a class that another thread initializes (JVM specification, section 5.5). That thread
 * is in the class's initializer, or has not got there yet because a supertype comes first. Two
 * loaders can use one name, so there may be several such threads, of which one is the owner.
 */
final class InitializerWaits {
  private InitializerWaits() {}

  static @Nullable Wait onClass(JvmThread thread, String name, Snapshot snapshot) {
    List<Long> owners =
        new ArrayList<>(
            snapshot.threadsIn(
                List.of("<clinit>", name), frame -> initializes(frame, Set.of(name))));
    owners.remove(thread.id);
    if (owners.isEmpty()) {
      owners.addAll(snapshot.once(List.of("supertypes", name), () -> atSupertypes(name, snapshot)));
      owners.remove(thread.id);
    }
    return owners.isEmpty()
        ? null
        : Wait.owned(WaitKind.INITIALIZER, Resource.other(name, name), owners);
  }

  private static List<Long> atSupertypes(String name, Snapshot snapshot) {
    Set<String> supertypes = new HashSet<>();
    for (Class<?> type : snapshot.jvm.loadedClasses()) {
      if (type.getName().equals(name)) {
        addSupertypes(type, supertypes);
      }
    }
    return Snapshot.idsOf(
        snapshot.threads(),
        thread ->
            supertypes.contains(thread.awaitedClass)
                || thread.stack.stream().anyMatch(frame -> initializes(frame, supertypes)));
  }

  private static void addSupertypes(Class<?> type, Set<String> names) {
    List<Class<?>> direct = new ArrayList<>(List.of(type.getInterfaces()));
    if (type.getSuperclass() != null) {
      direct.add(type.getSuperclass());
    }
    for (Class<?> next : direct) {
      if (names.add(next.getName())) {
        addSupertypes(next, names);
      }
    }
  }

  private static boolean initializes(StackTraceElement frame, Set<String> classes) {
    return Frames.isInitializer(frame) && classes.contains(frame.getClassName());
  }
}
