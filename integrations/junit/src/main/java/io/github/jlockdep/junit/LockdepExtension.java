package io.github.jlockdep.junit;

import io.github.jlockdep.internal.AgentBridge;
import io.github.jlockdep.junit.internal.TestScopes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Fails a test that gives a finding, as by closing a cycle or ending with a lock held, on its own
 * thread or on one that it started. The agent's threshold and rules apply. It needs the agent, and
 * fails every test without it.
 *
 * @see ExpectFinding
 */
public final class LockdepExtension
    implements BeforeEachCallback, AfterEachCallback, InvocationInterceptor {
  private static final int KIND = 1;
  private static final int SPLAT = 3;

  /** For JUnit. */
  public LockdepExtension() {}

  @Override
  public void beforeEach(ExtensionContext context) {
    if (!AgentBridge.active()) {
      throw new ExtensionConfigurationException(
          "The jlockdep agent is not running in this JVM. Add the flag -javaagent:jlockdep.jar,"
              + " with the path of the jar, or the goal prepare-agent of jlockdep-maven-plugin.");
    }
    begin(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (AgentBridge.active()) {
      boolean factory = AnnotationSupport.isAnnotated(context.getTestMethod(), TestFactory.class);
      end(context, !factory && context.getExecutionException().isEmpty());
    }
  }

  @Override
  public void interceptDynamicTest(
      Invocation<@Nullable Void> invocation,
      DynamicTestInvocationContext invocationContext,
      ExtensionContext context)
      throws Throwable {
    begin(context);
    try {
      invocation.proceed();
    } catch (Throwable failure) {
      try {
        end(context, false);
      } catch (AssertionError findings) {
        failure.addSuppressed(findings);
      }
      throw failure;
    }
    end(context, true);
  }

  private static void begin(ExtensionContext context) {
    ExtensionContext test = methodContext(context);
    String id = context.getUniqueId();
    String className = test.getRequiredTestClass().getName();
    TestScopes.begin(id, TestScopes.nameOf(className, test.getRequiredTestMethod().getName(), id));
    expectedKinds(context).forEach(AgentBridge::testExpects);
  }

  /** A test that failed or was aborted need not have come as far as its expected finding. */
  private static void end(ExtensionContext context, boolean ranToItsEnd) {
    String[][] findings;
    try {
      findings = AgentBridge.checkTest();
    } finally {
      TestScopes.end(context.getUniqueId());
    }
    List<String> expected = expectedKinds(context);
    Set<String> missing = new LinkedHashSet<>(ranToItsEnd ? expected : List.of());
    List<String> complaints = new ArrayList<>();
    for (String[] finding : findings) {
      missing.remove(finding[KIND]);
      if (!expected.contains(finding[KIND])) {
        complaints.add("jlockdep found " + finding[KIND] + " in this test:\n" + finding[SPLAT]);
      }
    }
    for (String kind : missing) {
      complaints.add("jlockdep found no " + kind + " in this test, which expects it");
    }
    if (!complaints.isEmpty()) {
      throw new AssertionError(String.join("\n", complaints));
    }
  }

  private static List<String> expectedKinds(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(
            methodContext(context).getTestMethod(), ExpectFinding.class)
        .map(expectation -> List.of(expectation.value()))
        .orElse(List.of());
  }

  /** A dynamic test has no method, but its factory has. */
  private static ExtensionContext methodContext(ExtensionContext context) {
    return context.getTestMethod().isPresent()
        ? context
        : methodContext(context.getParent().orElseThrow());
  }
}
