package io.github.jlockdep.agent.internal.primitives;

import java.util.List;

/**
 * Where the runners that know nothing of the JUnit Platform begin and end a test. Each span has the
 * test's own set-up and tear-down inside it, as one may take a lock that the other releases.
 */
final class TestRunnerMethods {
  private static final String TESTNG_6 =
      "invokeMethod(Object, ITestNGMethod, Object[], int, XmlSuite, Map, ITestClass,"
          + " ITestNGMethod[], ITestNGMethod[], ConfigurationGroupMethods, Invoker$FailureContext)";
  private static final String TESTNG_7 =
      "invokeMethod(TestMethodArguments, XmlSuite, ITestInvoker$FailureContext)";

  private TestRunnerMethods() {}

  static List<Primitive> describe() {
    HookCall ends = Hook.TEST_ENDS.with();
    return List.of(
        runner("junit/framework/TestResult").on("run(TestCase)", Advice.around(starts(0), ends)),
        runner("org/junit/runner/notification/RunNotifier")
            .on("fireTestStarted(Description)", new Advice(starts(0), null, ends))
            .on("fireTestFinished(Description)", Advice.around(null, ends)),
        runner("org/testng/internal/Invoker").on(TESTNG_6, Advice.around(starts(1), ends)),
        runner("org/testng/internal/TestInvoker").on(TESTNG_7, Advice.around(starts(0), ends)),
        runner("org/testng/internal/invokers/TestInvoker")
            .on(TESTNG_7, Advice.around(starts(0), ends)));
  }

  private static HookCall starts(int parameterWithTest) {
    return Hook.TEST_STARTS.with(Argument.parameter(parameterWithTest));
  }

  private static Primitive runner(String className) {
    return new Primitive(className, InstanceKind.OTHER);
  }
}
