package io.github.jlockdep.junit.internal;

import io.github.jlockdep.internal.AgentBridge;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/** The part of {@link TestNamer} that needs Java 17. */
final class PlatformTests {
  private PlatformTests() {}

  static void begin(TestIdentifier test) {
    if (AgentBridge.active()) {
      TestScopes.begin(test.getUniqueId(), nameOf(test));
    }
  }

  private static String nameOf(TestIdentifier test) {
    TestSource source = test.getSource().orElse(null);
    if (source instanceof MethodSource method) {
      return TestScopes.nameOf(method.getClassName(), method.getMethodName(), test.getUniqueId());
    }
    return source instanceof ClassSource type
        ? type.getClassName() + "#" + test.getDisplayName()
        : test.getDisplayName();
  }
}
