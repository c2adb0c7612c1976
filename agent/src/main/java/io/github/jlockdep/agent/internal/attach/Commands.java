package io.github.jlockdep.agent.internal.attach;

import io.github.jlockdep.agent.internal.hangs.HangInquiry;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.live.LiveState;
import io.github.jlockdep.agent.internal.live.Query;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.output.Reporter;
import io.github.jlockdep.agent.internal.session.LateBootClasses;
import io.github.jlockdep.agent.internal.session.Session;
import io.github.jlockdep.core.internal.hang.HangAnswer;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one request, on a thread of its own: the JVM's listener must stay free for jstack.
 */
public final class Commands implements Runnable {
  private static final long NANOS_PER_REPORT = 100_000_000;

  /** Attaching and detaching take turns. Queries need not wait for either. */
  private static final Object CHANGING = new Object();

  private final Exchange exchange;
  private final Instrumentation instrumentation;
  private final ZipFile jar;
  private long reportedAt = System.nanoTime() - NANOS_PER_REPORT;
  private int reports;

  private Commands(Exchange exchange, Instrumentation instrumentation, ZipFile jar) {
    this.exchange = exchange;
    this.instrumentation = instrumentation;
    this.jar = jar;
  }

  public static void serve(Exchange exchange, Instrumentation instrumentation, ZipFile jar) {
    Reporter.newThread(new Commands(exchange, instrumentation, jar), "jlockdep-command").start();
  }

  @Override
  public void run() {
    Watch watch = Watch.current;
    ThreadLocks paused = watch == null ? null : watch.pause();
    try {
      exchange.answer(new Exchange.Reply(true, carryOut(exchange.request())));
    } catch (StartUpException refused) {
      exchange.refuse(String.valueOf(refused.getMessage()));
    } catch (Throwable failure) { // The application's handler for uncaught ones might end the JVM.
      exchange.refuse("the command failed inside the JVM, which goes on: " + failure);
    } finally {
      exchange.leave();
      Watch.resume(paused);
    }
  }

  private String carryOut(Properties request) throws StartUpException, IOException {
    String command = request.getProperty(Exchange.COMMAND, "");
    if (command.equals("attach") || command.equals("detach")) {
      synchronized (CHANGING) {
        if (!exchange.isAwaited()) { // Its turn may have been long in coming.
          throw givenUp();
        }
        return command.equals("attach") ? attach(request) : detach();
      }
    }
    Session session = Session.current();
    if (command.equals("hangs")) {
      return hangs(session, request);
    }
    if (session == null) {
      throw new StartUpException("this JVM is not watched; attach to it first");
    }
    return new LiveState(session).answer(command, Query.of(request));
  }

  /** The first line is the number of hangs. */
  private String hangs(@Nullable Session session, Properties request) throws IOException {
    Duration stall = Duration.ofSeconds(Long.parseLong(request.getProperty(Exchange.STALL, "")));
    HangAnswer answer =
        session == null
            ? HangInquiry.ofUnwatched(instrumentation, stall)
            : session.hangs().inquire(stall);
    return answer.hangs().size()
        + "\n"
        + (Query.of(request).json() ? answer.json() : answer.text());
  }

  private String attach(Properties request) throws StartUpException, IOException {
    if (Session.current() != null) {
      return "This JVM is already watched; nothing has changed. For other options, detach first.\n";
    }
    if (!Exchange.buildOf(jar).equals(request.getProperty(Exchange.BUILD))) {
      throw new StartUpException(
          "this JVM has loaded another build of jlockdep, which it cannot unload; attach with the"
              + " jar that it loaded from "
              + jar.getName()
              + ", or restart it");
    }
    Properties given = new Properties();
    Properties system = System.getProperties();
    system.stringPropertyNames().forEach(name -> given.put(name, system.getProperty(name)));
    given.putAll(request);
    Options options = Options.parseForAttach(null, given);
    LateBootClasses.defineForAttach(jar);
    long woven = Attachment.attach(options, instrumentation, jar, this::report);
    if (!exchange.isAwaited()) {
      detach();
      throw givenUp();
    }
    StringBuilder answer = new StringBuilder("Attached: " + woven + " loaded classes got hooks.\n");
    for (Finding hang : Objects.requireNonNull(Session.current()).hangs().current()) {
      answer.append(hang.counts(options.threshold()) ? Splat.of(hang) : "");
    }
    return answer.toString();
  }

  private String detach() throws StartUpException {
    Session session = Session.current();
    if (session == null) {
      return "This JVM is not watched; nothing has changed.\n";
    }
    LateBootClasses.defineForAttach(jar);
    long findings = Attachment.detach(session, instrumentation, this::report);
    return "Detached, with " + findings + (findings == 1 ? " finding.\n" : " findings.\n");
  }

  private void report(String stage, int done, int total) throws StartUpException {
    if (System.nanoTime() - reportedAt >= NANOS_PER_REPORT) {
      reportedAt = System.nanoTime();
      try {
        exchange.tell(++reports + "\n" + stage + " " + done + "/" + total);
      } catch (IOException gone) {
        throw givenUp();
      }
    }
  }

  private static StartUpException givenUp() {
    return new StartUpException("the command was given up");
  }
}
