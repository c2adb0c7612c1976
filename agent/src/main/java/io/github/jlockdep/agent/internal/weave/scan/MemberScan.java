package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.core.internal.naming.Members;
import java.util.Arrays;
import net.bytebuddy.jar.asm.Opcodes;

/** Collects the members of a class that hooks ask about later; see {@link Members}. */
final class MemberScan {
  private final ClassFile file;
  private int[] keys = new int[8];
  private int count;

  MemberScan(ClassFile file) {
    this.file = file;
  }

  /** Takes the offset of a field or method in the class file. */
  void read(int at, boolean isMethod) {
    int access = file.readUnsignedShort(at);
    if ((access & Opcodes.ACC_STATIC) != 0) {
      // Most private methods are lambdas, which no other class names.
      if (!isMethod || (access & Opcodes.ACC_PRIVATE) == 0) {
        add(Members.key(file.text(at + 2), file.text(at + 4)));
      }
    } else if (isMethod
        && (access & Opcodes.ACC_ABSTRACT) == 0
        && (file.getAccess() & Opcodes.ACC_INTERFACE) != 0) {
      add(Members.DEFAULT_METHOD);
    }
  }

  void add(int key) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, count * 2);
    }
    keys[count++] = key;
  }

  boolean has(int key) {
    for (int i = 0; i < count; i++) {
      if (keys[i] == key) {
        return true;
      }
    }
    return false;
  }

  void addTo(Members members) {
    if (count > 0) {
      members.add(file.name.replace('/', '.'), keys, count);
    }
  }
}
