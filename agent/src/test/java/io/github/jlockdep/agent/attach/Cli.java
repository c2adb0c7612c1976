package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the jar's commands on one JDK, as a user would. */
record Cli(Jdk jdk, Path folder) {
  Fork fork() throws IOException {
    return new Fork(jdk, folder).withoutAgent().flags("-XX:+UseSerialGC");
  }

  Outcome run(String command, long pid, String... more) throws Exception {
    return fork().run(words(Fork.JAR, command, pid, more));
  }

  static String[] words(Path jar, String command, long pid, String... more) {
    return Stream.concat(Stream.of("-jar", jar.toString(), command, "" + pid), Stream.of(more))
        .toArray(String[]::new);
  }

  /** What a command that must succeed prints. */
  String ask(String command, Outcome target, String... more) throws Exception {
    return run(command, target.process().pid(), more).endedWell().stdout();
  }

  /** Attaches with the report going where the harness looks for it. */
  String attach(Outcome target, String... options) throws Exception {
    return ask(
        "attach", target, "report=" + target.reportFolder() + "," + String.join(",", options));
  }

  /** The rows of a view in JSON. */
  List<JsonObject> rows(String view, Outcome target, String... more) throws Exception {
    String[] words = Stream.concat(Stream.of("--json"), Stream.of(more)).toArray(String[]::new);
    return rowsOf(ask(view, target, words), view);
  }

  static List<JsonObject> rowsOf(String json, String key) {
    JsonArray rows = JsonParser.parseString(json).getAsJsonObject().getAsJsonArray(key);
    return rows.asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** The one line with which a command must fail. */
  String refusal(String command, long pid, String... more) throws Exception {
    Outcome outcome = run(command, pid, more);
    assertThat(outcome.status()).as(outcome.stdout() + outcome.stderr()).isEqualTo(2);
    assertThat(outcome.stderr()).hasLineCount(1);
    return outcome.stderr();
  }

  /** Starts one of the programs that take {@link Orders}, and waits until it does. */
  static Outcome start(Fork fork, Class<?> program) throws Exception {
    return fork.start(program).awaitUntil(it -> it.stdout().contains("ready"));
  }

  /** Gives such a program an order, and returns its answer. */
  static String order(Outcome target, String order) throws Exception {
    int before = answers(target).size();
    target.process().getOutputStream().write((order + "\n").getBytes(StandardCharsets.UTF_8));
    target.process().getOutputStream().flush();
    target.awaitUntil(it -> answers(it).size() > before);
    return answers(target).get(before).substring(2);
  }

  private static List<String> answers(Outcome target) {
    String text = target.stdout();
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.startsWith("> "))
        .toList();
  }
}
