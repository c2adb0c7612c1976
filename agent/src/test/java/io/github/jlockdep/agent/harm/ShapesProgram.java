package io.github.jlockdep.agent.harm;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Calls each method {@code (Object lock, Runnable body)} of the named classes, with a body that
 * returns and with one that throws, and prints whether the agent's held stack followed the JVM's.
 * Then it inverts two locks through each class's method {@code block}.
 */
public final class ShapesProgram {
  private static final class Thrown extends RuntimeException {}

  public static void main(String[] names) throws Exception {
    for (String name : names) {
      Class<?> type = Class.forName(name);
      Object shapes = type.getConstructor().newInstance();
      for (Method shape : type.getDeclaredMethods()) {
        if (Modifier.isPublic(shape.getModifiers())
            && List.of(shape.getParameterTypes()).equals(List.of(Object.class, Runnable.class))) {
          Set<String> verdicts = new TreeSet<>();
          call(shape, shapes, false, verdicts);
          call(shape, shapes, true, verdicts);
          System.out.println("shape " + name + "." + shape.getName() + " " + verdicts);
        }
      }
      Method block = type.getMethod("block", Object.class, Runnable.class);
      Class<?> first = type.arrayType();
      Class<?> second = first.arrayType();
      nest(block, shapes, first, second);
      nest(block, shapes, second, first);
    }
  }

  private static void call(Method shape, Object shapes, boolean throwing, Set<String> verdicts)
      throws Exception {
    Object lock = new Object();
    Runnable body =
        () -> {
          long held = Stream.of(lock, shapes, shapes.getClass()).filter(Thread::holdsLock).count();
          verdicts.add(held > 0 && HeldStack.depth() == held ? "watched" : "unwatched");
          if (throwing) {
            throw new Thrown();
          }
        };
    try {
      shape.invoke(shapes, lock, body);
      if (throwing) {
        verdicts.add("swallowed");
      }
    } catch (InvocationTargetException failure) {
      if (!(failure.getCause() instanceof Thrown)) {
        throw failure;
      }
    }
    if (HeldStack.depth() != 0) {
      verdicts.add("stale");
    }
  }

  private static void nest(Method block, Object shapes, Object outer, Object inner)
      throws Exception {
    Runnable body =
        () -> {
          synchronized (inner) {
            Thread.onSpinWait();
          }
        };
    block.invoke(shapes, outer, body);
  }
}
