package io.github.jlockdep.agent.harm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A small application, which {@link ChurningProgram} loads again and again. */
public final class Deployment {
  private static final Object REGISTRY = new Object();
  private static final Map<String, Deployment> INSTANCES = new ConcurrentHashMap<>();

  private final ReadWriteLock state = new ReentrantReadWriteLock();
  private final List<String> log = Collections.synchronizedList(new ArrayList<>());

  public static void main(String[] arguments) {
    // These properties outlive every deployment.
    synchronized (System.getProperties()) {
      INSTANCES.put("only", new Deployment());
      INSTANCES.get("only").serve();
    }
    Inversion.invert();
  }

  private synchronized void serve() {
    synchronized (REGISTRY) {
      state.writeLock().lock();
      try {
        log.add("served");
      } finally {
        state.writeLock().unlock();
      }
    }
  }
}
