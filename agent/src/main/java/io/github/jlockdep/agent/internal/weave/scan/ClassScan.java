package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.Advice;
import io.github.jlockdep.agent.internal.primitives.Primitive;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;
import io.github.jlockdep.core.internal.naming.ClassFacts;
import io.github.jlockdep.core.internal.naming.Domain;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.own.OwnCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The cheap first pass over a class file: what it says of its locks, and where hooks belong. */
public final class ClassScan {
  private static final int WRAPPER_FIELDS = 3;
  private static final int EXPORTING_WRAPPER_FIELDS = 6;

  public final ClassFile file;
  final Calls calls;
  final MemberScan members;
  final boolean isPool;

  /** Whether the class gets hooks for waits that are not locks. */
  public final boolean waits;

  /** The methods that need hooks, in the order of the file. */
  public final List<MethodPlan> methods = new ArrayList<>();

  /** The methods with monitors that cannot take hooks. */
  public final List<MethodPlan> refused = new ArrayList<>(0);

  final Set<String> lockedFields = new HashSet<>(0);
  final Set<String> lockFields = new LinkedHashSet<>(0);
  public final Map<String, String> instanceFields = new HashMap<>();
  boolean selfLocking;

  /** Whether a method returns with a lock held. */
  boolean exportsLock;

  boolean callsOtherClasses;

  private final int methodTable;
  private final boolean watchesWaits;
  private final @Nullable Primitive primitive;
  private final BitSet usedClasses = new BitSet();
  private boolean hasMutableField;
  private @Nullable Boolean refersToWait;

  public ClassScan(byte[] bytes, boolean watchesWaits, Domain domain, OwnCode ownCode) {
    file = new ClassFile(bytes);
    members = new MemberScan(file);
    calls = new Calls(file);
    this.watchesWaits = watchesWaits;
    waits = watchesWaits && !file.inJdk;
    isPool = file.name.equals("java/util/concurrent/ThreadPoolExecutor");
    primitive = PrimitiveIndex.find(file.name);
    int at = readFields(file.header + 8 + 2 * file.readUnsignedShort(file.header + 6));
    methodTable = at;
    int count = file.readUnsignedShort(at);
    at += 2;
    for (int index = 0; index < count; index++) {
      at = readMethod(index, at);
    }
    if (waits) {
      InitializerScan.plan(
          this, methods, ownCode.isOwn(file.name.replace('/', '.')), domain.initializing());
      PoolScan.plan(this, methods);
      members.addTo(domain.members);
    }
    ClassFacts facts = exportsLock && !file.inJdk ? facts() : null;
    for (int i = methods.size() - 1; i >= 0; i--) {
      if (facts != null && facts.generic()) {
        WrapperCalls.leaveSiteToCaller(methods.get(i));
      }
      settle(methods.get(i));
      if (methods.get(i).isEmpty()) {
        methods.remove(i);
      }
    }
  }

  /** Null if instances have nothing to do with locks. */
  public @Nullable ClassFacts facts() {
    if (!selfLocking && lockFields.isEmpty()) {
      return null;
    }
    boolean small =
        exportsLock
            ? instanceFields.size() <= EXPORTING_WRAPPER_FIELDS
            : instanceFields.size() <= WRAPPER_FIELDS && !hasMutableField && !callsOtherClasses;
    boolean wrapper =
        small && !selfLocking && lockFields.size() == 1 && lockedFields.containsAll(lockFields);
    return new ClassFacts(selfLocking, List.copyOf(lockFields), wrapper, wrapper && exportsLock);
  }

  /** The code has an instruction that initializes the class of this constant, if need be. */
  void uses(int classConstant) {
    if (waits) {
      usedClasses.set(classConstant);
    }
  }

  /** The hash codes of the names of the application's classes that this one can initialize. */
  public int[] usedClasses() {
    int[] hashes = new int[usedClasses.cardinality()];
    int count = 0;
    for (int at = usedClasses.nextSetBit(0); at >= 0; at = usedClasses.nextSetBit(at + 1)) {
      String name = file.className(at);
      if (!name.startsWith("java/") && !name.equals(file.name)) {
        hashes[count++] = name.hashCode();
      }
    }
    return Arrays.copyOf(hashes, count);
  }

  /** Where the content of a method's code attribute begins, or -1 if the class has no such code. */
  int codeAttributeOf(String name, String descriptor) {
    int at = methodTable + 2;
    for (int left = file.readUnsignedShort(methodTable); left > 0; left--) {
      boolean wanted = file.text(at + 2).equals(name) && file.text(at + 4).equals(descriptor);
      int attributes = file.readUnsignedShort(at + 6);
      for (at += 8; attributes > 0; attributes--) {
        if (wanted && file.text(at).equals("Code")) {
          return at + 6;
        }
        at += 6 + file.readInt(at + 2);
      }
    }
    return -1;
  }

  /** Whether the code can initialize one of these classes. */
  boolean usesAnyOf(List<String> names) {
    int at = names.isEmpty() ? -1 : usedClasses.nextSetBit(0);
    for (; at >= 0; at = usedClasses.nextSetBit(at + 1)) {
      if (names.contains(file.className(at))) {
        return true;
      }
    }
    return false;
  }

  boolean refersToWait() {
    if (refersToWait == null) {
      refersToWait = file.refersToWait();
    }
    return refersToWait;
  }

  boolean isConstantOfEnum(String descriptor) {
    return (file.getAccess() & Opcodes.ACC_ENUM) != 0 && descriptor.contains(file.name);
  }

  private int readFields(int start) {
    int at = start + 2;
    for (int left = file.readUnsignedShort(start); left > 0; left--) {
      int access = file.readUnsignedShort(at);
      if (waits) {
        members.read(at, false);
      }
      if ((access & Opcodes.ACC_STATIC) == 0) {
        instanceFields.put(file.text(at + 2), file.text(at + 4));
        hasMutableField |= (access & Opcodes.ACC_FINAL) == 0;
      }
      int attributes = file.readUnsignedShort(at + 6);
      for (at += 8; attributes > 0; attributes--) {
        at += 6 + file.readInt(at + 2);
      }
    }
    return at;
  }

  private int readMethod(int index, int start) {
    if (waits) {
      members.read(start, true);
    }
    int at = start + 8;
    for (int left = file.readUnsignedShort(start + 6); left > 0; left--) {
      if (file.text(at).equals("Code")) {
        MethodPlan plan =
            new MethodPlan(
                index, file.text(start + 2), file.text(start + 4), file.readUnsignedShort(start));
        scan(plan, at + 6);
      }
      at += 6 + file.readInt(at + 2);
    }
    return at;
  }

  private void scan(MethodPlan plan, int attribute) {
    MethodScan scan = new MethodScan(this, plan, attribute);
    scan.run();
    if (primitive != null && (plan.access & Opcodes.ACC_BRIDGE) == 0) {
      plan.primitiveAdvice = primitive.adviceFor(plan.name, plan.descriptor, watchesWaits);
    } else if (!file.inJdk
        && !plan.isStatic()
        && plan.descriptor.endsWith("Z")
        && !scan.overwritesThis()) {
      plan.primitiveAdvice = PrimitiveIndex.adviceForOverride(plan.name, plan.descriptor);
    }
    plan.advice.addAll(plan.primitiveAdvice);
    if (waits
        && !plan.isStatic()
        && plan.name.equals("loadClass")
        && plan.descriptor.equals("(Ljava/lang/String;)Ljava/lang/Class;")) {
      plan.advice.add(Advice.LOADS_CLASS);
    } else if (watchesWaits
        && !waits
        && JdkTypes.isProxy(file.name)
        && PoolScan.closesConnection(file, plan)) {
      plan.advice.add(Advice.CLOSES_CONNECTION);
    }
    // An exception locks itself while it is made, inside locks' own methods too, and calls nothing.
    if ((plan.access & Opcodes.ACC_SYNCHRONIZED) != 0 && !file.name.equals("java/lang/Throwable")) {
      plan.takesMonitors = true;
      selfLocking |= !plan.isStatic();
      if (scan.overwritesThis()) {
        refused.add(plan);
        return;
      }
      plan.advice.add(plan.isStatic() ? Advice.CLASS_MONITOR : Advice.INSTANCE_MONITOR);
    }
    if (waits || !plan.isEmpty()) {
      methods.add(plan);
    }
  }

  /** Drops the hooks that depend on what the rest of the class turned out to do. */
  private void settle(MethodPlan plan) {
    boolean isLock = selfLocking || JdkTypes.isLockClass(file.getSuperName());
    if (!isLock && !(waits && JdkTypes.isAwaitable(file.getSuperName()))) {
      plan.drop(Insertion.Kind.CONSTRUCTED);
    }
    if (!isLock && lockFields.isEmpty()) {
      plan.drop(Insertion.Kind.CONSTRUCTOR_STARTS);
      plan.drop(Insertion.Kind.CONSTRUCTOR_SHARES);
    }
    for (int i = plan.insertions.size() - 1; i >= 0; i--) {
      Insertion kept = plan.insertions.get(i);
      if (kept.kind != Insertion.Kind.KEPT && kept.kind != Insertion.Kind.REPLACED) {
        continue;
      }
      if (lockedFields.contains(file.memberName(kept.constant))) {
        kept.flags |= Site.LOCKED;
      } else if (kept.onlyIfLocked) {
        plan.insertions.remove(i);
      }
    }
  }
}
