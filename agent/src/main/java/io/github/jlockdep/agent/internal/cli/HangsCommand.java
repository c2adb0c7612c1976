package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.agent.internal.attach.Exchange;
import io.github.jlockdep.agent.internal.live.Query;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.core.internal.hang.DumpSampler;
import io.github.jlockdep.core.internal.hang.HangAnswer;
import io.github.jlockdep.core.internal.hang.HangDetector;
import io.github.jlockdep.core.internal.hang.HangFinding;
import io.github.jlockdep.core.internal.hang.StuckGroup;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Asks the agent; or reads thread dumps, which tell less, where the JVM cannot load it. */
@Command(name = "hangs", description = "Explains why a JVM hangs now, watched or not.")
final class HangsCommand implements Callable<Integer> {
  @Mixin TargetJvm target = new TargetJvm();

  @Option(
      names = "--stall",
      paramLabel = "SECONDS",
      description =
          "How long threads stand still before they count as stalled (default: ${DEFAULT-VALUE}).")
  int stall = 3;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Integer call() throws CommandException, IOException, InterruptedException {
    if (stall < 1 || stall > Options.LONGEST_STALL) {
      throw new CommandException(
          "--stall takes a number of seconds from 1 to " + Options.LONGEST_STALL);
    }
    target.requireAttachable();
    Properties request = new Query(json, "", null, Query.Order.CONTENTIONS, false).toRequest();
    request.setProperty(Exchange.STALL, String.valueOf(stall));
    target.timeout = (int) Math.min(Integer.MAX_VALUE, (long) target.timeout + stall);
    String answer;
    try {
      answer = target.answerTo("hangs", request);
    } catch (CommandException refused) {
      return fromDumps(target.dumps(), String.valueOf(refused.getMessage()));
    }
    target.print(answer.substring(answer.indexOf('\n') + 1));
    return answer.startsWith("0\n") ? Main.CLEAN : Main.FINDINGS;
  }

  private int fromDumps(ThreadDumps dumps, String why) throws CommandException, IOException {
    Duration time = Duration.ofSeconds(stall);
    List<StuckGroup> groups =
        HangDetector.observe(() -> DumpSampler.of(dumps.withSynchronizers()), time);
    HangAnswer answer =
        new HangAnswer(
            groups.stream().map(group -> HangFinding.of(group, time)).toList(),
            List.of(
                "this is read from thread dumps, which do not show who reads a lock, runs a task or is"
                    + " joined, nor most virtual threads. The reason: "
                    + why));
    target.print(json ? answer.json() : answer.text());
    return groups.isEmpty() ? Main.CLEAN : Main.FINDINGS;
  }
}
