package io.github.jlockdep.agent.internal.confirm;

import io.github.jlockdep.agent.internal.steering.Stop;
import io.github.jlockdep.agent.internal.weave.ClassPass;
import io.github.jlockdep.core.internal.support.Outbox;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Adds the stops to a class that the weaver has just woven. As a pass of its own, it leaves the
 * usual weaving and hooks without a trace of the option.
 */
final class StopPass implements ClassPass {
  private final List<Stop> stops;
  private final Set<String> classNames = new HashSet<>();
  private final Outbox outbox;

  StopPass(List<Stop> stops, Outbox outbox) {
    this.stops = stops;
    this.outbox = outbox;
    stops.forEach(stop -> classNames.add(stop.className()));
  }

  boolean hasStopsIn(Class<?> type) {
    return classNames.contains(type.getName().replace('.', '/'));
  }

  @Override
  public byte @Nullable [] rewrite(
      @Nullable String name, byte[] bytes, @Nullable ClassLoader loader) {
    if (name == null || !classNames.contains(name)) {
      return null;
    }
    ClassReader reader = new ClassReader(bytes);
    Map<String, StopWeaver.Survey> surveys = new HashMap<>();
    reader.accept(new Methods(null, name, surveys), 0);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new Methods(writer, name, surveys), 0);
    return writer.toByteArray();
  }

  @Override
  public void rewriteFailed(@Nullable String name, Throwable failure) {
    outbox.noticeOnce(
        "not-steered:" + name, "no thread can be held up in " + name + ": " + failure);
  }

  /** Without a writer, it only fills in the surveys. No lambda: linking one loads classes. */
  private final class Methods extends ClassVisitor {
    private final String className;
    private final Map<String, StopWeaver.Survey> surveys;

    Methods(
        @Nullable ClassWriter writer, String className, Map<String, StopWeaver.Survey> surveys) {
      super(Opcodes.ASM9, writer);
      this.className = className;
      this.surveys = surveys;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      Map<Integer, Stop> own = new TreeMap<>();
      for (int i = 0; i < stops.size(); i++) {
        if (stops.get(i).className().equals(className) && stops.get(i).method().equals(name)) {
          own.put(i, stops.get(i));
        }
      }
      if (own.isEmpty()) {
        return next;
      }
      surveys.putIfAbsent(name + descriptor, new StopWeaver.Survey());
      return new StopWeaver(
          next, own, Objects.requireNonNull(surveys.get(name + descriptor)), access);
    }
  }
}
