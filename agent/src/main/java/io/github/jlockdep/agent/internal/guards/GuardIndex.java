package io.github.jlockdep.agent.internal.guards;

import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.ClassReader;
import org.jspecify.annotations.Nullable;

/** The annotations of the classes that one loader can see. It does not keep the loader alive. */
final class GuardIndex extends WeakTable.Entry {
  private final Map<String, Optional<GuardedMembers>> classes = new ConcurrentHashMap<>();

  GuardIndex(ClassLoader loader) {
    super(loader);
  }

  GuardedMembers learn(ClassReader file) {
    GuardedMembers members = new GuardedMembers(file);
    classes.put(members.name, Optional.of(members));
    return members;
  }

  /** The field that an instruction means, if it has a guard. */
  GuardedMembers.@Nullable Field guarded(String owner, String name) {
    Set<String> seen = new HashSet<>(); // A file that the JVM will refuse may be its own parent.
    for (String level = owner; level != null && seen.add(level); ) {
      GuardedMembers members = Names.inJdk(level.replace('/', '.')) ? null : membersOf(level);
      if (members == null) {
        return null;
      }
      GuardedMembers.Field field = members.fields.get(name);
      if (field != null) {
        return field.guard() == null ? null : field;
      }
      level = members.parent;
    }
    return null;
  }

  private @Nullable GuardedMembers membersOf(String name) {
    Optional<GuardedMembers> known = classes.get(name);
    if (known == null) {
      known = Optional.ofNullable(read(name));
      classes.putIfAbsent(name, known);
    }
    return known.orElse(null);
  }

  private @Nullable GuardedMembers read(String name) {
    if (!(get() instanceof ClassLoader loader)) {
      return null;
    }
    try (InputStream in = loader.getResourceAsStream(name + ".class")) {
      return in == null ? null : new GuardedMembers(new ClassReader(in.readAllBytes()));
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }
}
