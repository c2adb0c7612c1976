package io.github.jlockdep.agent.attach;

import java.util.concurrent.Semaphore;

/** Is also an agent, which holds up the JVM's attach listener so that later loads stay queued. */
public final class BusyListener {
  /** Starts a command to a terminal, and turns the direction of writing. */
  static final String NAME = "größe" + (char) 0x9b + "2J" + (char) 0x202e;

  private static final Semaphore BUSY = new Semaphore(0);
  private static final Semaphore FREE = new Semaphore(0);

  public static void agentmain(String options) {
    BUSY.release();
    FREE.acquireUninterruptibly();
  }

  public static void main(String[] arguments) throws Exception {
    Orders.serve(
        order -> {
          switch (order) {
            case "await busy" -> BUSY.acquire();
            case "go on" -> FREE.release();
            case "hold" ->
                Orders.awaitState(Orders.spawn(NAME, BusyListener::hold), Thread.State.WAITING);
            default -> throw new IllegalArgumentException(order);
          }
          return true;
        });
  }

  private static void hold() {
    Traces.invert();
    synchronized (BusyListener.class) {
      FREE.acquireUninterruptibly();
    }
  }
}
