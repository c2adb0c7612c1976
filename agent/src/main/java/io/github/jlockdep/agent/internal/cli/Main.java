package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.agent.internal.options.LaunchText;
import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Runs a command. Each is a {@code Callable<Integer>} that prints through its command line's {@code
 * getOut()} and fails by throwing; the message of a checked exception is all that the user sees.
 */
@Command(
    name = "jlockdep",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    description = "Reports the deadlocks that another schedule would cause.",
    footer =
        "%nStatus: 0 done and clean; 1 check has findings, or hangs a hang; 2 the command could not do its job.")
public final class Main {
  static final int CLEAN = 0;
  static final int FINDINGS = 1;
  static final int FAILED = 2;

  private Main() {}

  /** In the order in which the help lists them. */
  private static List<Object> commands() {
    List<Object> commands = new ArrayList<>();
    commands.add(new CheckCommand());
    commands.add(new ShowCommand());
    commands.add(new ReportCommand());
    commands.add(new BaselineCommand());
    commands.addAll(LiveCommands.all());
    return commands;
  }

  public static void main(String[] arguments) {
    System.exit(
        run(
            LaunchText.arguments(arguments),
            writerOn(FileDescriptor.out),
            writerOn(FileDescriptor.err)));
  }

  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    int status;
    try {
      CommandLine line = new CommandLine(new Main());
      commands().forEach(line::addSubcommand);
      status =
          line.setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .registerConverter(Path.class, UserPaths::of)
              .setParameterExceptionHandler((misuse, given) -> misused(misuse, err))
              .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
              .setExitCodeExceptionMapper(failure -> FAILED)
              .execute(arguments);
    } catch (OutOfMemoryError full) {
      status = complain("out of memory; give java a larger heap with -Xmx", err);
    } catch (RuntimeException | Error failure) { // The JVM's own status, 1, would mean findings.
      status = failed(failure, err);
    }
    if (out.checkError()) {
      status = complain("cannot write to the standard output", err);
    }
    err.flush();
    return status;
  }

  private static int misused(ParameterException misuse, PrintWriter err) {
    CommandLine command = misuse.getCommandLine();
    complain(String.valueOf(misuse.getMessage()), err);
    if (!UnmatchedArgumentException.printSuggestions(misuse, err)) {
      command.usage(err);
    }
    return FAILED;
  }

  private static int failed(Throwable failure, PrintWriter err) {
    if (failure instanceof RuntimeException || failure instanceof Error) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().map(Printable::lines).forEach(err::println);
      return complain("internal error: " + failure, err);
    }
    boolean bare = failure instanceof IOException || failure.getMessage() == null;
    return complain(bare ? failure.toString() : String.valueOf(failure.getMessage()), err);
  }

  private static int complain(String message, PrintWriter err) {
    err.println("jlockdep: " + Printable.of(message));
    return FAILED;
  }

  /** Always UTF-8: under the C locale of many containers, names would turn into question marks. */
  private static PrintWriter writerOn(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"jlockdep " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
