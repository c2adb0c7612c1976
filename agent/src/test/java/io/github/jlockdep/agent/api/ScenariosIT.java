package io.github.jlockdep.agent.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.github.jlockdep.Lockdep;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs many scenarios in each JVM, and tells their findings apart by the names of their threads.
 */
class ScenariosIT {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> declaredThroughTheApi() {
    return onEachJdk(
        "",
        List.of("api-misuse", "api-misuse", "api-misuse", "api-misuse"),
        AssertionScenarios.class,
        NestingScenarios.class,
        PrimitiveScenarios.class,
        CleanupScenarios.class,
        WaitTypeScenarios.class,
        ContextScenarios.class);
  }

  @TestFactory
  Stream<DynamicTest> declaredByRulesAndAnnotations() throws IOException {
    return onEachJdk(
        "guards=true,rules=" + rules(),
        List.of("guard-unresolved"),
        RuleScenarios.class,
        GuardScenarios.class);
  }

  @TestFactory
  Stream<DynamicTest> refused() throws IOException {
    return onEachJdk(
        "action=throw,guards=true,rules=" + rules(), List.of(), RefusalScenarios.class);
  }

  @Test
  void guardsAreOffByDefault() throws Exception {
    Outcome outcome = run(Jdk.current(), "", GuardScenarios.class);

    assertThat(outcome.stdout()).contains("done GuardScenarios.everyFormWithoutItsLock");
    assertThat(outcome.findings()).noneMatch(it -> it.toString().contains("suspicious-access"));
  }

  private Path rules() throws IOException {
    return Files.writeString(folder.resolve("rules"), RuleScenarios.RULES);
  }

  private Outcome run(Jdk jdk, String options, Class<?>... classes) throws Exception {
    return new Fork(jdk, folder)
        .options(options)
        .flags(CleanupScenarios.FLAG)
        .classPath(Fork.homeOf(Lockdep.class))
        .run(Scenarios.class, Stream.of(classes).map(Class::getName).toArray(String[]::new))
        .endedWell();
  }

  private Stream<DynamicTest> onEachJdk(String options, List<String> notices, Class<?>... classes) {
    List<DynamicTest> tests = new ArrayList<>();
    for (Jdk jdk : Jdk.all()) {
      Outcome outcome = Assertions.assertDoesNotThrow(() -> run(jdk, options, classes));
      List<JsonObject> findings = outcome.findings();
      Set<JsonObject> unclaimed = new HashSet<>(outcome.loud());
      for (Class<?> type : classes) {
        for (Method scenario : Scenarios.in(type)) {
          String name = Scenarios.nameOf(scenario);
          Pattern itsThread = Pattern.compile("\"thread\":\"" + Pattern.quote(name) + "[\"/]");
          List<JsonObject> own =
              findings.stream().filter(it -> itsThread.matcher(it.toString()).find()).toList();
          own.forEach(unclaimed::remove);
          tests.add(DynamicTest.dynamicTest(jdk + " " + name, () -> check(scenario, own, outcome)));
        }
      }
      tests.add(
          DynamicTest.dynamicTest(
              jdk + " gives nothing else",
              () -> {
                assertThat(unclaimed).isEmpty();
                assertThat(outcome.records("notice"))
                    .map(notice -> text(notice, "code"))
                    .as(outcome.records("notice").toString())
                    .isEqualTo(notices);
                assertThat(outcome.stderr())
                    .doesNotContain("at io.github.jlockdep.Lock", "at java.lang.JLockdep");
              }));
    }
    return tests.stream();
  }

  private static void check(Method scenario, List<JsonObject> findings, Outcome outcome) {
    Gives expected = scenario.getAnnotation(Gives.class);
    String name = Scenarios.nameOf(scenario);
    assertThat(outcome.stdout().lines()).contains("done " + name);
    assertThat(findings)
        .filteredOn(it -> !it.get("suppressed").getAsBoolean())
        .filteredOn(
            it -> expected.noNote() ? !amongTheJdk(it) : !text(it, "severity").equals("note"))
        .map(it -> (text(it, "kind") + " " + text(it, "severity")).replace(" error", ""))
        .as("%s gave %s", name, findings.stream().map(it -> it.get("summary")).toList())
        .containsExactlyInAnyOrder(expected.value());
    for (String saying : expected.saying()) {
      assertThat(findings.toString()).as(name).contains(saying);
    }
  }

  private static boolean amongTheJdk(JsonObject finding) {
    return text(finding, "severity").equals("note")
        && !text(finding, "summary").contains("Scenarios");
  }

  private static String text(JsonObject record, String field) {
    return record.get(field).getAsString();
  }
}
