package io.github.jlockdep.agent.internal.primitives;

import java.util.List;
import net.bytebuddy.jar.asm.Type;

/**
 * One method of a primitive.
 *
 * @param signature as the Javadoc has it, such as {@code tryLock(long, TimeUnit)}
 * @param since the first JDK that has the method
 * @param advice outermost first
 */
public record Operation(String signature, int since, CallRole role, List<Advice> advice) {
  public String name() {
    return signature.substring(0, signature.indexOf('('));
  }

  public boolean matches(String name, String descriptor) {
    if (!signature.startsWith(name) || !signature.startsWith("(", name.length())) {
      return false;
    }
    StringBuilder written = new StringBuilder(name).append('(');
    String separator = "";
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      String type = parameter.getClassName();
      written.append(separator).append(type, type.lastIndexOf('.') + 1, type.length());
      separator = ", ";
    }
    return signature.contentEquals(written.append(')'));
  }
}
