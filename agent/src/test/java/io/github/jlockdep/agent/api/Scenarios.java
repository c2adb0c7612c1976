package io.github.jlockdep.agent.api;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Runs the scenarios of the given classes, each in a thread that bears its name. */
final class Scenarios {
  private Scenarios() {}

  public static void main(String[] classes) throws Exception {
    for (String name : classes) {
      for (Method scenario : in(Class.forName(name))) {
        Thread thread = new Thread(() -> run(scenario), nameOf(scenario));
        thread.start();
        thread.join();
      }
    }
  }

  static List<Method> in(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(Gives.class))
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  static String nameOf(Method scenario) {
    return scenario.getDeclaringClass().getSimpleName() + "." + scenario.getName();
  }

  private static void run(Method scenario) {
    try {
      scenario.invoke(null);
      System.out.println("done " + nameOf(scenario));
    } catch (ReflectiveOperationException failure) {
      failure.printStackTrace(System.out);
    }
  }
}
