package io.github.jlockdep.junit.internal;

import io.github.jlockdep.internal.AgentBridge;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Names the tests of every engine of the JUnit Platform. Without the agent it does nothing. */
public final class TestNamer implements TestExecutionListener {
  @Override
  public void executionStarted(TestIdentifier test) {
    if (test.isTest() && AgentBridge.active()) {
      TestScopes.begin(test.getUniqueId(), nameOf(test));
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (test.isTest()) {
      TestScopes.end(test.getUniqueId());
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
