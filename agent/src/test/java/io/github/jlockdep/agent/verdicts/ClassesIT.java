package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_ERROR;
import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_WARNING;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What the JVM waits for when it initializes or loads a class, each with a safe twin. */
class ClassesIT {
  private static final String LOCK =
      "static final Object L = new Object();\nstatic int need() { synchronized (L) { return 1; } }\n";

  private final Batch batch = new Batch();

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    addSupertypes();
    addMembers();
    addReflection();
    addDepth();
    addLoaders();
    return batch.run(folder);
  }

  /** The first thread runs an initializer that needs the lock, and the second acts under it. */
  private void underLock(String name, String verdict, String members, String first, String second) {
    batch.add(name, verdict, LOCK + members, first, "synchronized (L) { " + second + " }");
  }

  private void addSupertypes() {
    String face =
        "interface Face { int N = need(); %s }\ninterface Wide extends Face { Object O = new Object(); }\nstatic class Impl implements Wide {}";
    String withDefault = face.formatted("default void act() {}");
    String first = "check(Face.N == 1);";
    underLock(
        "superinterface with a default method", CYCLE_WARNING, withDefault, first, "new Impl();");
    underLock("superinterface without one", QUIET, face.formatted(""), first, "new Impl();");
    underLock("an interface initializes no other", QUIET, withDefault, first, "Wide.O.hashCode();");

    String shape =
        "interface Shape { Shape UNIT = new Circle(); %s }\nstatic class Circle implements Shape {}\nstatic Object circle() { return new Circle(); }";
    batch.add(
        "interface that makes its implementor",
        CYCLE_WARNING,
        shape.formatted("default void draw() {}"),
        "Shape.UNIT.hashCode();");
    batch.add(
        "the same without a default method", QUIET, shape.formatted(""), "Shape.UNIT.hashCode();");
    batch.add(
        "superclass that calls its subclass",
        CYCLE_WARNING,
        "static class Base { static int n = Sub.one(); }\nstatic class Sub extends Base { static int one() { return 1; } }\nstatic int other() { return Sub.one(); }",
        "Base.n++;");
  }

  private void addMembers() {
    String classes =
        """
        static class Base { static int inherited; static void call() {} }
        static class Sub extends Base { static final int CONSTANT = 3; static int own = need(); }
        """;
    underLock("a field of the class", CYCLE_WARNING, classes, "Sub.own++;", "Sub.own = 2;");
    underLock("an inherited field", QUIET, classes, "Sub.own++;", "Sub.inherited++;");
    underLock("an inherited method", QUIET, classes, "Sub.own++;", "Sub.call();");
    underLock("a constant", QUIET, classes, "Sub.own++;", "check(Sub.CONSTANT == 3);");
    underLock(
        "a class literal and an array",
        QUIET,
        classes,
        "Sub.own++;",
        "check(new Sub[1].getClass().getComponentType() == Sub.class);");
    underLock(
        "an interface's field through its implementor",
        CYCLE_WARNING,
        "interface Face { int N = need(); }\nstatic class Impl implements Face { static int n() { return N; } }",
        "check(Face.N == 1);",
        "Impl.n();");
  }

  private void addReflection() {
    String table = "static class Table { static int size = need(); int own; static void use() {} }";
    String first = "Table.size++;";
    String forName = "Class.forName(Table.class.getName(), %s, Table.class.getClassLoader());";
    Map.of(
            "forName", "Class.forName(Table.class.getName());",
            "forName that initializes", forName.formatted(true),
            "invoke", "Table.class.getDeclaredMethod(\"use\").invoke(null);",
            "get", "Table.class.getDeclaredField(\"size\").getInt(null);",
            "set", "Table.class.getDeclaredField(\"size\").set(null, 2);",
            "newInstance", "Table.class.getDeclaredConstructor().newInstance();",
            "ensureInitialized",
                "java.lang.invoke.MethodHandles.lookup().ensureInitialized(Table.class);")
        .forEach((name, use) -> underLock(name, CYCLE_WARNING, table, first, use));
    underLock("forName that only loads", QUIET, table, first, forName.formatted(false));
    underLock(
        "a look at the members",
        QUIET,
        table,
        first,
        "Table.class.getDeclaredField(\"size\").getName();");
  }

  private void addDepth() {
    String classes =
        """
        static class Context { static int n = Types.n + 1; }
        static class Types { static int n = new Helper().first(); }
        static class Helper { int first() { return second(); } int second() { return %s; } }
        """;
    String both = "Context.n++; Types.n++;";
    batch.add(
        "a use deep under an initializer", CYCLE_WARNING, classes.formatted("Context.n"), both);
    batch.add("the same without the way back", QUIET, classes.formatted("0"), both);
  }

  private void addLoaders() {
    String loader =
        """
        public static class One {}
        public static class Two {}
        static class Plugins extends ClassLoader {
          static { %s }
          final Object index = new Object();
          public Class<?> loadClass(String name) throws ClassNotFoundException {
            if (name.startsWith("java.")) return Class.forName(name);
            synchronized (index) {
              try (java.io.InputStream in = getResourceAsStream(name + ".class")) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
              } catch (java.io.IOException failure) { throw new ClassNotFoundException(name); }
            }
          }
        }
        static final Plugins PLUGINS = new Plugins();
        """;
    String direct = "PLUGINS.loadClass(One.class.getName());";
    String byJvm = "Class.forName(Two.class.getName(), false, PLUGINS);";
    batch.add(
        "two ways to load",
        loud -> {
          assertThat(loud).extracting(Batch::verdictOf).containsExactly(CYCLE_ERROR);
          assertThat(loud.toString()).contains("loadClass(locked by the JVM)", "defineClass");
        },
        loader.formatted(""),
        direct,
        byJvm);
    batch.add(
        "parallel capable", QUIET, loader.formatted("registerAsParallelCapable();"), direct, byJvm);
    batch.add(
        "always through the JVM",
        QUIET,
        loader.formatted(""),
        "Class.forName(One.class.getName(), false, PLUGINS);",
        byJvm);
    batch.add(
        "the monitor first",
        QUIET,
        loader.formatted(""),
        "synchronized (PLUGINS) {" + direct + "}",
        byJvm);
  }
}
