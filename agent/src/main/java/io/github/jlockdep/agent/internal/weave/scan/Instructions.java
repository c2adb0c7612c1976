package io.github.jlockdep.agent.internal.weave.scan;

import java.util.Arrays;
import net.bytebuddy.jar.asm.Opcodes;

/** The lengths of instructions, and the opcodes that ASM hides. */
final class Instructions {
  static final int ALOAD_0 = 42;
  static final int ASTORE_0 = 75;
  static final int WIDE = 196;
  static final int GOTO_W = 200;

  /** By opcode; 0 where the length varies. */
  private static final byte[] LENGTHS = new byte[256];

  static {
    Arrays.fill(LENGTHS, (byte) 1);
    set(2, Opcodes.BIPUSH, Opcodes.LDC, Opcodes.RET, Opcodes.NEWARRAY);
    Arrays.fill(LENGTHS, Opcodes.ILOAD, Opcodes.ALOAD + 1, (byte) 2);
    Arrays.fill(LENGTHS, Opcodes.ISTORE, Opcodes.ASTORE + 1, (byte) 2);
    set(3, Opcodes.SIPUSH, Opcodes.LDC + 1, Opcodes.LDC + 2, Opcodes.IINC, Opcodes.NEW);
    set(3, Opcodes.ANEWARRAY, Opcodes.CHECKCAST, Opcodes.INSTANCEOF);
    set(3, Opcodes.IFNULL, Opcodes.IFNONNULL);
    Arrays.fill(LENGTHS, Opcodes.IFEQ, Opcodes.JSR + 1, (byte) 3);
    Arrays.fill(LENGTHS, Opcodes.GETSTATIC, Opcodes.INVOKESTATIC + 1, (byte) 3);
    set(4, Opcodes.MULTIANEWARRAY);
    set(5, Opcodes.INVOKEINTERFACE, Opcodes.INVOKEDYNAMIC, GOTO_W, GOTO_W + 1);
    set(0, Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH, WIDE);
  }

  private Instructions() {}

  /** The length of the instruction at {@code at}, in code that begins at {@code code}. */
  static int length(ClassFile file, int opcode, int code, int at) {
    int fixed = LENGTHS[opcode];
    if (fixed != 0) {
      return fixed;
    }
    if (opcode == WIDE) {
      return file.readByte(at + 1) == Opcodes.IINC ? 6 : 4;
    }
    int table = at + 4 - ((at - code) & 3);
    int length =
        opcode == Opcodes.TABLESWITCH
            ? table - at + 12 + 4 * (file.readInt(table + 8) - file.readInt(table + 4) + 1)
            : table - at + 8 + 8 * file.readInt(table + 4);
    if (length <= 0) {
      throw new IllegalArgumentException("malformed switch");
    }
    return length;
  }

  /** The variable that the instruction loads or stores, as {@code general} says; else -1. */
  static int variable(ClassFile file, int at, int general) {
    int opcode = file.readByte(at);
    int first = general == Opcodes.ALOAD ? ALOAD_0 : ASTORE_0;
    if (opcode >= first && opcode < first + 4) {
      return opcode - first;
    }
    if (opcode == WIDE && file.readByte(at + 1) == general) {
      return file.readUnsignedShort(at + 2);
    }
    return opcode == general ? file.readByte(at + 1) : -1;
  }

  private static void set(int length, int... opcodes) {
    for (int opcode : opcodes) {
      LENGTHS[opcode] = (byte) length;
    }
  }
}
