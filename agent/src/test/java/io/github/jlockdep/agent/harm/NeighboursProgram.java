package io.github.jlockdep.agent.harm;

import java.util.Arrays;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.FixedValue;
import net.bytebuddy.matcher.ElementMatchers;

/** Takes locks in a class that other tools rewrite too, and prints what those tools did. */
public final class NeighboursProgram {
  public static class Account {
    public void block(Object lock, Runnable body) {
      synchronized (lock) {
        body.run();
      }
    }

    public synchronized void method(Object lock, Runnable body) {
      body.run();
    }

    public synchronized int balance() {
      return 1;
    }
  }

  /** OpenTelemetry adds members to a task, and Mockito could then not mock it. */
  public static class Task extends Account implements Runnable {
    @Override
    public void block(Object lock, Runnable body) {
      synchronized (lock) {
        body.run();
      }
    }

    @Override
    public synchronized void run() {}
  }

  public static void main(String[] arguments) throws Exception {
    Class<?> mockito = Class.forName("org.mockito.Mockito");
    Account mock = (Account) mockito.getMethod("mock", Class.class).invoke(null, Account.class);
    Account spy = (Account) mockito.getMethod("spy", Object.class).invoke(null, new Account());
    System.out.println("mockito " + (mock.getClass() == Account.class && mock.balance() == 0));
    spy.method(spy, () -> System.out.println("spy holds " + HeldStack.depth()));

    Account made =
        new ByteBuddy()
            .subclass(Account.class)
            .method(ElementMatchers.named("balance"))
            .intercept(FixedValue.value(7))
            .make()
            .load(Account.class.getClassLoader())
            .getLoaded()
            .getConstructor()
            .newInstance();
    System.out.println("byte buddy " + made.balance());

    String members = Arrays.toString(Task.class.getDeclaredMethods());
    System.out.println("jacoco " + members.contains("$jacocoInit"));
    Class<?> marker =
        Class.forName("io.opentelemetry.javaagent.bootstrap.field.VirtualFieldInstalledMarker");
    System.out.println("opentelemetry " + marker.isAssignableFrom(Task.class));
    ShapesProgram.main(new String[] {Account.class.getName(), Task.class.getName()});
  }
}
