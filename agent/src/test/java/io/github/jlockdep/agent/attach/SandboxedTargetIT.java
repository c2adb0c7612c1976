package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harm.Inversion;
import io.github.jlockdep.agent.harm.SandboxedProgram;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands to a JVM whose program installs a security manager. */
class SandboxedTargetIT {
  @TempDir Path folder;

  static final class Target {
    public static void main(String[] arguments) throws Exception {
      Orders.serve(
          order -> {
            if (order.equals("invert")) {
              Inversion.main(arguments);
            } else {
              SandboxedProgram.install(order);
            }
            return "done";
          });
    }
  }

  private Outcome start(Jdk jdk) throws Exception {
    Fork fork = new Fork(jdk, folder).withoutAgent().flags("-Djava.security.manager=allow");
    return Cli.start(fork, Target.class);
  }

  @Test
  void anAgentThatCameFirstStillObeys() throws Exception {
    Cli cli = new Cli(Jdk.withSecurityManager(), folder);
    try (Outcome target = start(cli.jdk())) {
      cli.attach(target);
      Cli.order(target, "standard");
      Cli.order(target, "invert");

      assertThat(cli.ask("findings", target)).contains("Inversion.FIRST");
      assertThat(cli.ask("detach", target)).contains("1 finding");
      assertThat(target.stderr()).contains("Inversion.FIRST");
      assertThat(target.records("notice")).isEmpty();
    }
  }

  @Test
  void anAgentThatComesTooLateIsRefusedAndTheProgramGoesOn() throws Exception {
    Cli cli = new Cli(Jdk.withSecurityManager(), folder);
    try (Outcome target = start(cli.jdk())) {
      Cli.order(target, "standard");

      assertThat(cli.refusal("attach", target.process().pid())).contains("did not load the agent");
      assertThat(target.stderr()).contains("jlockdep: the command is not", "AllPermission");
      assertThat(Cli.order(target, "invert")).isEqualTo("done");
    }
  }
}
