package io.github.jlockdep.agent.internal.weave.scan;

import net.bytebuddy.jar.asm.ClassReader;

/** A class file, with the look-ups into its constant pool that the scan needs. */
public final class ClassFile extends ClassReader {
  private static final int METHOD_TAG = 10;
  private static final int INTERFACE_METHOD_TAG = 11;

  public final String name;
  final boolean inJdk;

  /** The offset of the instruction that ASM is visiting. */
  public int visitedOffset;

  private final byte[] bytes;
  private final char[] buffer;

  ClassFile(byte[] bytes) {
    super(bytes);
    this.bytes = bytes;
    buffer = new char[getMaxStringLength()];
    name = getClassName();
    inJdk = JdkTypes.inJdk(name);
  }

  byte[] bytes() {
    return bytes;
  }

  String text(int offset) {
    return readUTF8(offset, buffer);
  }

  /** The name of the class constant with this index. */
  String className(int constant) {
    return readUTF8(getItem(constant), buffer);
  }

  /** These three take the index of a field or method constant. */
  public String memberOwner(int constant) {
    return readClass(getItem(constant), buffer);
  }

  public String memberName(int constant) {
    return readUTF8(getItem(readUnsignedShort(getItem(constant) + 2)), buffer);
  }

  public String memberDescriptor(int constant) {
    return readUTF8(getItem(readUnsignedShort(getItem(constant) + 2)) + 2, buffer);
  }

  /** Whether the field holds a reference; decodes no text. */
  boolean isReference(int field) {
    int descriptor = readUnsignedShort(getItem(readUnsignedShort(getItem(field) + 2)) + 2);
    byte first = bytes[getItem(descriptor) + 2];
    return first == 'L' || first == '[';
  }

  /** Whether a method handle constant refers to {@code Object.wait}. */
  boolean refersToWait() {
    for (int constant = 1; constant < getItemCount(); constant++) {
      int item = getItem(constant);
      if (item > 0 && bytes[item - 1] == 15 && isWait(readUnsignedShort(item + 1))) {
        return true;
      }
    }
    return false;
  }

  boolean isMethod(int constant) {
    int item = getItem(constant);
    return item > 0 && (bytes[item - 1] == METHOD_TAG || bytes[item - 1] == INTERFACE_METHOD_TAG);
  }

  boolean isWait(int method) {
    return memberName(method).equals("wait") && isWaitDescriptor(memberDescriptor(method));
  }

  public static boolean isWaitDescriptor(String descriptor) {
    return descriptor.equals("()V") || descriptor.equals("(J)V") || descriptor.equals("(JI)V");
  }

  @Override
  protected void readBytecodeInstructionOffset(int offset) {
    visitedOffset = offset;
  }
}
