package io.github.jlockdep.agent.internal.weave;

import java.util.List;

/** The hooks in the JDK where a thread blocks, and where the JVM's own contexts begin. */
final class ContextAdvice {
  static final String HOOKS = "java/lang/JLockdepContexts";

  private ContextAdvice() {}

  static void addTo(JdkAdvice table) {
    waits(table);
    sockets(table);
    String hooks = "java/lang/ApplicationShutdownHooks";
    String thread = "Ljava/lang/Thread;";
    // Afterwards, since both refuse to do anything once the shutdown has begun.
    table.add(hooks, "add(" + thread + ")V", Advice.after(hook("hookAdded", thread, "0")));
    table.add(hooks, "remove(" + thread + ")Z", Advice.after(hook("hookRemoved", thread, "0")));
    table.add("java/lang/Shutdown", "exit(I)V", before("exiting", "", ""));

    String finalizer = "java/lang/ref/Finalizer";
    Advice cleansUp = before("cleaningUp", "", "");
    table.add(finalizer, "runFinalizer(Ljdk/internal/access/JavaLangAccess;)V", cleansUp);
    table.add("jdk/internal/ref/CleanerImpl", "run()V", cleansUp);
    table.add("jdk/internal/ref/Cleaner", "clean()V", before("cleaning", "", ""));
    table.add(finalizer, "runFinalization()V", before("awaitingFinalizers", "", ""));
    table.add(
        "java/nio/Bits", "tryReserveMemory(JJ)Z", Advice.after(hook("reservedMemory", "Z", "R")));
  }

  /** Whether the method, which is named {@code sleep}, is native and so has no hook of its own. */
  static boolean isNativeSleep(ClassFile file, int method) {
    String owner = file.memberOwner(method);
    return file.memberDescriptor(method).equals("(J)V")
        && "java/lang/Thread".equals(owner.equals(file.name) ? file.getSuperName() : owner)
        && Runtime.version().feature() < 19;
  }

  /** A join waits on a monitor or parks, so it needs no hook of its own. */
  private static void waits(JdkAdvice table) {
    for (String time : List.of("J", "JI", "Ljava/time/Duration;")) {
      table.add("java/lang/Thread", "sleep(" + time + ")V", before("sleeping", "", ""));
    }
    String owner = "java/util/concurrent/locks/LockSupport";
    for (String method : List.of("park(*)V", "parkNanos(*J)V", "parkUntil(*J)V")) {
      table.add(owner, method.replace("*", ""), before("parking", "", ""));
      table.add(owner, method.replace("*", Hook.OBJECT), before("parking", Hook.OBJECT, "0"));
    }
  }

  /** Each operation on a socket begins in one of these, before it has changed anything. */
  private static void sockets(JdkAdvice table) {
    String socket = "sun/nio/ch/NioSocketImpl";
    for (String method :
        List.of("Read()", "Write()", "Accept()", "Connect(Ljava/net/InetAddress;I)")) {
      table.add(
          socket, "begin" + method + "Ljava/io/FileDescriptor;", before("usingSocket", "", ""));
    }
    Advice channel = before("usingChannel", "Z", "0");
    for (String method :
        List.of("Read(Z)", "Write(Z)", "FinishConnect(Z)", "Connect(ZLjava/net/SocketAddress;)")) {
      table.add("sun/nio/ch/SocketChannelImpl", "begin" + method + "V", channel);
    }
    table.add("sun/nio/ch/ServerSocketChannelImpl", "begin(Z)V", channel);
    table.add("sun/nio/ch/DatagramChannelImpl", "beginRead(ZZ)Ljava/net/SocketAddress;", channel);
  }

  private static Advice before(String name, String parameters, String arguments) {
    return Advice.before(hook(name, parameters, arguments));
  }

  private static Hook hook(String name, String parameters, String arguments) {
    return new Hook(HOOKS, name, "(" + parameters + ")V", arguments, 0);
  }
}
