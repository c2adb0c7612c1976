package io.github.jlockdep.core.internal.hang;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One thread of the text that HotSpot's {@code Thread.print} gives. Only that text tells which
 * class a thread waits for, and only it can be had from a JVM that takes no agent.
 */
public final class ThreadDump {
  /** A name can hold anything, so the header is known by what follows the name's last quote. */
  private static final Pattern HEADER =
      Pattern.compile("\"?(.*)\" #(\\d{1,18}) [^\"]*\\btid=0x[^\"]*", Pattern.DOTALL);

  private static final Pattern MOUNTED = Pattern.compile(" +Mounted virtual thread .*#(\\d{1,18})");
  private static final Pattern FRAME =
      Pattern.compile("\tat (.+)\\.([^.(]+)\\((?:[^/]*/)?(.*?)(?::(\\d{1,9}))?\\)");
  private static final Pattern LOCK =
      Pattern.compile("\t- (.*?) *<(0x\\p{XDigit}+)> \\(a (?:java.lang.Class for (.+)|(.+))\\)");
  private static final String STATE = "   java.lang.Thread.State: ";
  private static final String CLASS = "\t- waiting on the Class initialization monitor for ";

  public final long id;
  public final String name;
  final List<StackTraceElement> stack = new ArrayList<>();
  final List<Lock> locks = new ArrayList<>();
  String state = "";
  private @Nullable String awaitedClass;

  /**
   * A line about a lock.
   *
   * @param verb such as {@code locked} or {@code waiting to lock}; empty for an owned synchronizer
   */
  record Lock(String verb, String address, String type, int depth) {}

  private ThreadDump(long id, String name) {
    this.id = id;
    this.name = name;
  }

  /** The class whose initialization the thread waits for. */
  public @Nullable String awaitedClass() {
    return awaitedClass;
  }

  /** Hands over each thread as it is complete, so that few need be kept. */
  public static void parse(String text, Consumer<ThreadDump> threads) {
    ThreadDump thread = null;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      ThreadDump next = line.startsWith("\t") ? null : startedBy(line);
      // The JVM's own threads have no id, and its summary of deadlocks repeats stacks.
      if (next != null || line.startsWith("\"") || line.startsWith("Found ")) {
        if (thread != null) {
          threads.accept(thread);
        }
        thread = next;
      } else if (thread != null) {
        thread.read(line);
      }
    }
    if (thread != null) {
      threads.accept(thread);
    }
  }

  private static @Nullable ThreadDump startedBy(String line) {
    Matcher header = HEADER.matcher(line);
    if (header.matches()) {
      return new ThreadDump(Long.parseLong(header.group(2)), header.group(1));
    }
    Matcher mounted = MOUNTED.matcher(line);
    return mounted.matches() ? new ThreadDump(Long.parseLong(mounted.group(1)), "") : null;
  }

  private void read(String line) {
    if (line.startsWith(STATE)) {
      state = line.substring(STATE.length());
    } else if (line.startsWith(CLASS)) {
      awaitedClass = line.substring(CLASS.length());
    } else if (line.startsWith("\tat ")) {
      Matcher frame = FRAME.matcher(line);
      if (frame.matches()) {
        int number = frame.group(4) == null ? -1 : Integer.parseInt(frame.group(4));
        String file = number < 0 ? null : frame.group(3);
        StackTraceElement read =
            new StackTraceElement(frame.group(1), frame.group(2), file, number);
        if (Frames.isShown(read)) {
          stack.add(read);
        }
      }
    } else {
      Matcher lock = LOCK.matcher(line);
      if (lock.matches()) {
        String type = lock.group(3) != null ? lock.group(3) + ".class" : lock.group(4);
        locks.add(new Lock(lock.group(1), lock.group(2), type, stack.size() - 1));
      }
    }
  }
}
