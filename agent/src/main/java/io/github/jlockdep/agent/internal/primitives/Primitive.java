package io.github.jlockdep.agent.internal.primitives;

import io.github.jlockdep.core.internal.naming.PrimitiveFacts;
import io.github.jlockdep.core.internal.naming.WaitNode;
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
  private PrimitiveFacts facts;
  private final List<Primitive> interfaces = new ArrayList<>(0);
  private final List<Operation> overridden = new ArrayList<>(0);
  private boolean subclassed;
  private int since = OLDEST_JDK;
  private boolean advisedForWaits;
  private boolean advisedAlways;

  Primitive(String className, InstanceKind kind) {
    this.className = className;
    this.kind = kind;
    facts = new PrimitiveFacts(kind == InstanceKind.LOCK, null, "", false, null);
  }

  /** What the validator must know in order to name instances. */
  public PrimitiveFacts facts() {
    return facts;
  }

  /** The methods whose advice goes into the application's overrides. */
  public List<Operation> overridden() {
    return overridden;
  }

  List<Primitive> interfaces() {
    return interfaces;
  }

  boolean isSubclassed() {
    return subclassed;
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

  /** Threads wait for instances, each of which is named by its site or field after these words. */
  Primitive awaitedAs(WaitNode.Sort sort, String words) {
    facts = new PrimitiveFacts(facts.lock(), sort, words, facts.onlyIfNew(), facts.delegate());
    return this;
  }

  /** An instance that a method returns is left alone, since it may have a better node. */
  Primitive onlyIfNew() {
    facts =
        new PrimitiveFacts(facts.lock(), facts.sort(), facts.awaitedAs(), true, facts.delegate());
    return this;
  }

  /** Whoever waits for an instance waits for what this field keeps. */
  Primitive delegatesTo(String field) {
    facts =
        new PrimitiveFacts(facts.lock(), facts.sort(), facts.awaitedAs(), facts.onlyIfNew(), field);
    return this;
  }

  /** Calls through this type have the roles of the interface's methods too. */
  Primitive implementing(Primitive parent) {
    interfaces.add(parent);
    interfaces.addAll(parent.interfaces);
    return this;
  }

  /** It is called through the application's subclasses, which only a method's signature betrays. */
  Primitive subclassed() {
    subclassed = true;
    return this;
  }

  /** Describes a method that subclasses implement. Its hooks must check the object's type. */
  Primitive inSubclasses(String signature, CallRole role, Advice advice) {
    overridden.add(new Operation(signature, since, role, List.of(advice)));
    return on(signature, role);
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
