package io.github.jlockdep.agent.internal.contention;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.weave.Weaver;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import java.lang.instrument.ClassFileTransformer;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.Arrays;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Adds the hooks of the statistics to a class that the weaver has just woven. As a pass of its own,
 * it leaves the usual weaving and hooks without a trace of the option.
 */
public final class StatsTransformer implements ClassFileTransformer {
  private static final byte[] HOOKS = StatsWeaver.HOOKS.getBytes(StandardCharsets.US_ASCII);

  private final Watch watch;

  public StatsTransformer(Watch watch) {
    this.watch = watch;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if ((name != null && Weaver.isOffLimits(name)) || !callsHooks(bytes)) {
      return null;
    }
    ThreadLocks paused = watch.pause();
    try {
      ClassReader reader = new ClassReader(bytes);
      ClassWriter writer = new ClassWriter(reader, 0);
      reader.accept(new Methods(writer), 0);
      return writer.toByteArray();
    } catch (Throwable failure) { // The JVM would swallow it without a word.
      watch.outbox.noticeOnce(
          "not-timed", "the statistics leave out " + name + " and perhaps others: " + failure);
      return null;
    } finally {
      Watch.resume(paused);
    }
  }

  private static boolean callsHooks(byte[] bytes) {
    for (int at = 0; at <= bytes.length - HOOKS.length; at++) {
      if (bytes[at] == HOOKS[0]
          && Arrays.equals(bytes, at, at + HOOKS.length, HOOKS, 0, HOOKS.length)) {
        return true;
      }
    }
    return false;
  }

  private static final class Methods extends ClassVisitor {
    Methods(ClassWriter writer) {
      super(Opcodes.ASM9, writer);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return new StatsWeaver(super.visitMethod(access, name, descriptor, signature, exceptions));
    }
  }
}
