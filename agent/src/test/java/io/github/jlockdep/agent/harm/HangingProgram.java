package io.github.jlockdep.agent.harm;

import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Hangs in several ways at once, on platform threads or, if asked, on virtual ones. */
public final class HangingProgram {
  private static final Object LEFT = new Object();
  private static final Object RIGHT = new Object();
  private static final Lock FRONT = new ReentrantLock();
  private static final Lock BACK = new ReentrantLock();
  private static boolean virtual;

  /** Its monitor is only ever taken by a synchronized method. */
  private static class Party {
    synchronized void visit(Party other, Phaser all) {
      all.arriveAndAwaitAdvance();
      other.greet();
    }

    synchronized void greet() {}
  }

  private static final class Host extends Party {}

  private static final class Guest extends Party {}

  private static final class Ring extends Party {}

  /** These wait for each other in a line, which is no cycle. */
  private static final class Line extends Party {}

  private static final class Registry {
    static synchronized void open(Phaser all) {
      all.arriveAndAwaitAdvance();
      Catalog.list();
    }

    static synchronized void list() {}
  }

  private static final class Catalog {
    static synchronized void open(Phaser all) {
      all.arriveAndAwaitAdvance();
      Registry.list();
    }

    static synchronized void list() {}
  }

  /** The agent must learn the state of this thread without asking it. */
  private static final class Secretive extends Thread {
    Secretive(Runnable work) {
      super(work);
    }

    @Override
    public State getState() {
      System.out.println("asked");
      return State.RUNNABLE;
    }
  }

  public static void main(String[] arguments) throws Exception {
    virtual = arguments[0].equals("virtual");
    Phaser all = new Phaser(14);
    start(() -> blocks(LEFT, RIGHT, all));
    start(() -> blocks(RIGHT, LEFT, all));
    start(() -> locks(FRONT, BACK, all));
    start(() -> locks(BACK, FRONT, all));
    start(() -> Registry.open(all));
    start(() -> Catalog.open(all));
    ring(all, new Host(), new Guest());
    ring(all, new Ring(), new Ring(), new Ring());
    List<Party> line = List.of(new Line(), new Line(), new Line());
    start(() -> line.get(0).visit(line.get(1), all));
    start(() -> line.get(1).visit(line.get(2), all));
    synchronized (line.get(2)) {
      all.arriveAndAwaitAdvance();
      Thread.sleep(Long.MAX_VALUE);
    }
  }

  private static void ring(Phaser all, Party... parties) throws Exception {
    for (int i = 0; i < parties.length; i++) {
      Party own = parties[i];
      Party next = parties[(i + 1) % parties.length];
      start(() -> own.visit(next, all));
    }
  }

  private static void blocks(Object outer, Object inner, Phaser all) {
    synchronized (outer) {
      all.arriveAndAwaitAdvance();
      synchronized (inner) {
        System.out.println("did not hang");
      }
    }
  }

  private static void locks(Lock outer, Lock inner, Phaser all) {
    outer.lock();
    all.arriveAndAwaitAdvance();
    inner.lock();
    System.out.println("did not hang");
  }

  private static void start(Runnable work) throws Exception {
    if (virtual) {
      Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, work);
    } else {
      new Secretive(work).start();
    }
  }
}
