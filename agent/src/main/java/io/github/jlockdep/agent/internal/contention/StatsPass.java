package io.github.jlockdep.agent.internal.contention;

import io.github.jlockdep.agent.internal.weave.ClassPass;
import io.github.jlockdep.core.internal.support.Outbox;
import java.nio.charset.StandardCharsets;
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
public final class StatsPass implements ClassPass {
  private static final byte[] HOOKS = StatsWeaver.HOOKS.getBytes(StandardCharsets.US_ASCII);

  private final Outbox outbox;

  public StatsPass(Outbox outbox) {
    this.outbox = outbox;
  }

  @Override
  public byte @Nullable [] rewrite(
      @Nullable String name, byte[] bytes, @Nullable ClassLoader loader) {
    if (!callsHooks(bytes)) {
      return null;
    }
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new Methods(writer), 0);
    return writer.toByteArray();
  }

  @Override
  public void rewriteFailed(@Nullable String name, Throwable failure) {
    outbox.noticeOnce(
        "not-timed", "the statistics leave out " + name + " and perhaps others: " + failure);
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
