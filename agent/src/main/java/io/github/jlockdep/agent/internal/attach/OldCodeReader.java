package io.github.jlockdep.agent.internal.attach;

import io.github.jlockdep.agent.internal.attach.unseen.OldCode;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.weave.Weaver;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** Reads the loaded classes for what their running frames could hold. */
final class OldCodeReader {
  /** How many calls deep a helper may hide a lock, as in {@code begin()} and {@code commit()}. */
  private static final int HELPER_DEPTH = 2;

  private static final int METHOD_REFERENCE = 10;
  private static final int INTERFACE_METHOD_REFERENCE = 11;

  private final OldCode code;
  private final Set<Class<?>> withoutMonitors;
  private final LockCalls lockCalls = new LockCalls();
  private final Set<LockCalls.Helper> knownHelpers = new HashSet<>();
  private final List<LockCalls.Helper> foundHelpers = new ArrayList<>();

  /** The hashes of the names that each class calls. Keeping its bytes would take too much heap. */
  private final Map<Class<?>, int[]> calledNames = new HashMap<>();

  OldCodeReader(OldCode code, Set<Class<?>> withoutMonitors) {
    this.withoutMonitors = withoutMonitors;
    this.code = code;
  }

  /** Reads the classes that no earlier call has read. */
  void read(Class<?>[] loaded, Progress progress) throws StartUpException {
    List<Class<?>> fresh =
        Arrays.stream(loaded)
            .filter(type -> !type.isArray() && !type.isHidden() && !calledNames.containsKey(type))
            .toList();
    fresh.forEach(lockCalls::add);
    Set<Integer> helperNames = namesOf(knownHelpers);
    for (int i = 0; i < fresh.size(); i++) {
      progress.report("reading running code", i, fresh.size());
      read(fresh.get(i), helperNames);
    }
    for (int depth = 0; depth < HELPER_DEPTH; depth++) {
      List<LockCalls.Helper> news = foundHelpers.stream().filter(knownHelpers::add).toList();
      news.forEach(lockCalls::add);
      Set<Integer> names = namesOf(news);
      for (Map.Entry<Class<?>, int[]> caller : new ArrayList<>(calledNames.entrySet())) {
        if (Arrays.stream(caller.getValue()).anyMatch(names::contains)) {
          progress.report("reading running code", fresh.size(), fresh.size());
          read(caller.getKey(), names);
        }
      }
    }
    foundHelpers.clear();
  }

  private static Set<Integer> namesOf(Collection<LockCalls.Helper> helpers) {
    return helpers.stream().map(helper -> helper.name().hashCode()).collect(Collectors.toSet());
  }

  private void read(Class<?> type, Set<Integer> helperNames) {
    String name = type.getName().replace('.', '/');
    calledNames.put(type, new int[0]);
    if (Weaver.isOffLimits(name) || name.startsWith("java/util/concurrent/locks/")) {
      return;
    }
    try (InputStream in = type.getModule().getResourceAsStream(name + ".class")) {
      if (in == null) {
        code.addUnread(type.getName());
        return;
      }
      ClassReader reader = new ClassReader(in.readAllBytes());
      List<String> called = namesCalledBy(reader);
      calledNames.put(type, called.stream().mapToInt(String::hashCode).distinct().toArray());
      if (!withoutMonitors.contains(type)
          || called.stream()
              .anyMatch(it -> LockCalls.isLockMethod(it) || helperNames.contains(it.hashCode()))) {
        reader.accept(methodsOf(type), ClassReader.SKIP_FRAMES);
      }
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      code.addUnread(type.getName());
    }
  }

  private ClassVisitor methodsOf(Class<?> type) {
    return new ClassVisitor(Opcodes.ASM9) {
      @Override
      public MethodVisitor visitMethod(
          int access, String name, String descriptor, String signature, String[] exceptions) {
        return new LockBalance(type, name, descriptor, lockCalls, code, foundHelpers);
      }
    };
  }

  private static List<String> namesCalledBy(ClassReader reader) {
    List<String> names = new ArrayList<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int index = 1; index < reader.getItemCount(); index++) {
      int item = reader.getItem(index);
      int tag = item == 0 ? 0 : reader.readByte(item - 1);
      if (tag == METHOD_REFERENCE || tag == INTERFACE_METHOD_REFERENCE) {
        names.add(reader.readUTF8(reader.getItem(reader.readUnsignedShort(item + 2)), buffer));
      }
    }
    return names;
  }
}
