package io.github.jlockdep.agent.harm;

import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Fills every table of the agent, as sized for a heap of 32 MB. The only inversions are those
 * between the classes numbered 2n and 2n + 1 below {@link #INVERTED}.
 */
public final class FloodingProgram {
  static final int INVERTED = 800;

  private static final int ORDERED = 140;
  private static final int CLASSES = 4_000;
  private static final int OBJECTS = 30_000;
  private static final int DEPTH = 1_100;

  /** Copies of it, with other digits, are locks that each have a lock class of their own. */
  static final class Lock0000 {}

  private static final class Account {
    synchronized void pay(Account other) {
      other.receive();
    }

    synchronized void receive() {}
  }

  public static void main(String[] arguments) throws Exception {
    List<Object> locks = classes();
    for (int i = 0; i < INVERTED; i++) {
      nest(locks.get(i), locks.get(i ^ 1));
    }
    new Account().pay(new Account());
    nest(Stream.generate(Account::new).limit(DEPTH).toArray());
    List<Object> ordered = locks.subList(INVERTED, INVERTED + ORDERED);
    for (int i = 0; i < ORDERED; i++) {
      for (int j = i + 1; j < ORDERED; j++) {
        for (int k = j + 1; k < ORDERED; k += 4) {
          nest(ordered.get(i), ordered.get(j), ordered.get(k));
        }
      }
    }
    for (int i = INVERTED + ORDERED; i + 1 < CLASSES; i++) {
      nest(locks.get(i), locks.get(i + 1));
    }
    // Last, since a lock that gets no tag gets no class of its own either.
    List<Account> accounts = Stream.generate(Account::new).limit(OBJECTS).toList();
    for (int i = 0; i < OBJECTS; i += 2) {
      accounts.get(i).pay(accounts.get(i + 1));
    }
    System.out.println("holding " + HeldStack.depth() + " of " + accounts.size());
  }

  private static List<Object> classes() throws Exception {
    List<Object> classes = new ArrayList<>();
    try (InputStream in =
        FloodingProgram.class.getResourceAsStream("FloodingProgram$Lock0000.class")) {
      String original = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
      for (int i = 0; i < CLASSES; i++) {
        String copy =
            original.replace("Lock0000", "Copy" + String.valueOf(10_000 + i).substring(1));
        classes.add(MethodHandles.lookup().defineClass(copy.getBytes(StandardCharsets.ISO_8859_1)));
      }
    }
    return classes;
  }

  private static void nest(Object... locks) {
    nestFrom(locks, 0);
  }

  private static void nestFrom(Object[] locks, int index) {
    if (index < locks.length) {
      synchronized (locks[index]) {
        nestFrom(locks, index + 1);
      }
    }
  }
}
