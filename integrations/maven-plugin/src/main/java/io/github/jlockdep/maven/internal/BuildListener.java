package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * Follows the rest of the build, for the work that no goal can do. The flags of a test execution
 * are known only as it starts, when profiles, the command line and other plugins have had their
 * say. And a build that stops before the goal check, as {@code mvn test} does, should still show
 * its findings, although Surefire 2 hides what the agent prints.
 *
 * <p>It stands in front of Maven's own listener, and passes every event on. It is a proxy so that
 * this holds for the events of later Mavens too.
 */
final class BuildListener implements InvocationHandler {
  private final ExecutionListener next;
  private final Reactor reactor;
  private final @Nullable SteeredBuild steered;
  private final Log log;
  private final Map<String, WatchedModule> modules = new ConcurrentSkipListMap<>();
  private final Map<MojoExecution, TestExecution> running = new ConcurrentHashMap<>();

  private BuildListener(ExecutionListener next, MavenSession session, Log log) {
    this.next = next;
    reactor = new Reactor(session);
    steered = SteeredBuild.of(session);
    this.log = log;
  }

  /** The build's listener, which the first call installs. Each loader of the plugin has its own. */
  static BuildListener of(MavenSession session, Log log) {
    MavenExecutionRequest request = session.getRequest();
    var data = session.getRepositorySession().getData();
    synchronized (request) {
      if (data.get(BuildListener.class) instanceof BuildListener installed) {
        return installed;
      }
      ExecutionListener next =
          Objects.requireNonNullElseGet(
              request.getExecutionListener(), AbstractExecutionListener::new);
      BuildListener listener = new BuildListener(next, session, log);
      ClassLoader loader = BuildListener.class.getClassLoader();
      Class<?>[] types = {ExecutionListener.class};
      request.setExecutionListener(
          (ExecutionListener) Proxy.newProxyInstance(loader, types, listener));
      data.set(BuildListener.class, listener);
      return listener;
    }
  }

  void watch(WatchedModule module) {
    modules.put(module.project().getId(), module);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    // Our lines belong under the heading of an execution, and above the result of the build.
    boolean printsHeading = method.getName().equals("mojoStarted");
    if (!printsHeading) {
      handle(method, arguments);
    }
    Object result;
    try {
      result = method.invoke(next, arguments);
    } catch (InvocationTargetException failure) {
      throw Objects.requireNonNullElse(failure.getCause(), failure);
    }
    if (printsHeading) {
      handle(method, arguments);
    }
    return result;
  }

  private void handle(Method method, Object[] arguments) {
    if (arguments == null || !(arguments[0] instanceof ExecutionEvent event)) {
      return;
    }
    try {
      switch (method.getName()) {
        case "mojoStarted" -> started(event);
        case "mojoSucceeded", "mojoFailed" -> ended(event);
        case "sessionEnded" -> showUncheckedFindings();
        default -> {}
      }
    } catch (BuildException bad) {
      log.warn("jlockdep: " + bad.getMessage());
    } catch (IOException | ExpressionEvaluationException | RuntimeException failure) {
      log.warn("jlockdep cannot follow the build", failure);
    }
  }

  private void started(ExecutionEvent event) throws IOException, ExpressionEvaluationException {
    WatchedModule module = modules.get(event.getProject().getId());
    if (module != null && TestRunner.runsTests(event.getMojoExecution())) {
      TestRunner runner = new TestRunner(event.getSession(), event.getMojoExecution());
      if (steered != null) {
        steered.selectTests(runner);
      }
      running.put(event.getMojoExecution(), TestExecution.start(module, runner, log));
    }
  }

  private void ended(ExecutionEvent event) throws IOException {
    TestExecution execution = running.remove(event.getMojoExecution());
    if (execution != null) {
      execution.end();
    }
  }

  private void showUncheckedFindings() throws BuildException, IOException {
    if (reactor.checked()) {
      return;
    }
    if (steered != null) {
      steered
          .conclude(modules.values().iterator().next().settings(), log)
          .lines()
          .forEach(log::error);
      return;
    }
    List<ModulePart> parts = new ArrayList<>();
    for (WatchedModule module : modules.values()) {
      parts.add(
          new ModulePart(ModuleRun.reportFolder(module.project()).reports(), module.settings()));
    }
    if (parts.stream().allMatch(part -> part.reports().isEmpty())) {
      return;
    }
    BuildReport.Check check =
        reactor.merge(parts).check(modules.values().iterator().next().rulesFileToEdit());
    log.info("");
    check.lines().forEach(check.passed() && !check.hasNotices() ? log::info : log::warn);
    if (!check.passed()) {
      check.summary().lines().forEach(log::warn);
      log.warn("Findings fail a build only in the goal jlockdep:check, as in mvn verify");
    }
  }
}
