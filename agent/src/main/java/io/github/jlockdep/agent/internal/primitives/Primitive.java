package io.github.jlockdep.agent.internal.primitives;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@link JdkPrimitives}: a class and its methods. It changes only while it is made.
 */
public final class Primitive {
  private static final int OLDEST_JDK = 17;

  /** With slashes. */
  public final String className;

  public final InstanceKind kind;

  private final List<Operation> operations = new ArrayList<>(0);
  private @Nullable LockView view;
  private int since = OLDEST_JDK;
  private boolean advisedForWaits;
  private boolean advisedAlways;

  Primitive(String className, InstanceKind kind) {
    this.className = className;
    this.kind = kind;
  }

  public List<Operation> operations() {
    return List.copyOf(operations);
  }

  /** Null unless instances are views of another lock. */
  public @Nullable LockView view() {
    return view;
  }

  /** Whether any method takes hooks, with the option {@code waits} as given. */
  public boolean hasAdvice(boolean waits) {
    return advisedAlways || (waits && advisedForWaits);
  }

  /** The hooks of one method, outermost first. */
  public List<Advice> adviceFor(String name, String descriptor, boolean waits) {
    List<Advice> found = new ArrayList<>(0);
    for (Operation operation : operations) {
      if (operation.matches(name, descriptor)) {
        for (Advice advice : operation.advice()) {
          if (waits || !advice.isForWaits()) {
            found.add(advice);
          }
        }
      }
    }
    return found;
  }

  /** The names of the methods that have one of the roles. */
  public Set<String> namesWith(CallRole... roles) {
    Set<String> names = new HashSet<>();
    for (Operation operation : operations) {
      if (List.of(roles).contains(operation.role())) {
        names.add(operation.name());
      }
    }
    return names;
  }

  Primitive on(String signature, Advice... advice) {
    return on(signature, CallRole.NONE, advice);
  }

  /** Describes a method. Overloads share a role, since callers are sorted by name alone. */
  Primitive on(String signature, CallRole role, Advice... advice) {
    operations.add(new Operation(signature, since, role, List.of(advice)));
    for (Advice one : advice) {
      advisedForWaits |= one.isForWaits();
      advisedAlways |= !one.isForWaits();
    }
    return this;
  }

  /** The methods that follow are missing from earlier JDKs. */
  Primitive since(int jdk) {
    since = jdk;
    return this;
  }

  Primitive viewOf(String field, int lockKind, int modes) {
    view = new LockView(field, lockKind, modes);
    return this;
  }
}
