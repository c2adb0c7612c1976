package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.core.internal.naming.Site;
import java.util.Arrays;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Walks the code of one method and plans its hooks. It follows where the value on top of the stack
 * came from, through variables but not across branches, which is enough to see the field behind
 * {@code synchronized (this.lock)} and the {@code new} behind a store.
 */
final class MethodScan {
  /** Stands for the class of an allocation whose constructor call leaves no object on the stack. */
  private static final int NOT_DUPLICATED = 0;

  private final ClassScan owner;
  private final ClassFile file;
  private final MethodPlan plan;
  private final int code;
  private final int end;
  private final int[] variables;
  private final boolean[] jumpedTo;
  private int[] allocations = new int[4];
  private int openAllocations;
  private int top;
  private int previous;
  private int superCalls;
  private boolean overwritesThis;
  private boolean callsOut;
  private int acquisitions;
  private int releases;

  /** Where the method first calls {@code compareAndSetState}; 0 before that. */
  private int stateSet;

  /** Scans the code attribute whose content begins at {@code attribute}. */
  MethodScan(ClassScan owner, MethodPlan plan, int attribute) {
    this.owner = owner;
    this.plan = plan;
    file = owner.file;
    plan.maxLocals = file.readUnsignedShort(attribute + 2);
    plan.codeLength = file.readInt(attribute + 4);
    code = attribute + 8;
    plan.code = code;
    end = code + plan.codeLength;
    variables = new int[plan.maxLocals];
    jumpedTo = new boolean[plan.codeLength];
  }

  void run() {
    byte[] bytes = file.bytes();
    for (int at = code; at < end; ) {
      int opcode = bytes[at] & 0xff;
      if (jumpedTo[at - code]) {
        top = Source.UNKNOWN;
        Arrays.fill(variables, Source.UNKNOWN);
      }
      top = step(opcode, at);
      previous = at;
      at += Instructions.length(file, opcode, code, at);
    }
    if (plan.takesMonitors) {
      new ExitRanges(file, code, end).plan(plan);
    }
    plan.acquires = acquisitions > 0;
    owner.exportsLock |= acquisitions > 0 && releases == 0;
    if (superCalls != 1
        || overwritesThis
        || !(callsOut || plan.takesMonitors || acquisitions > 0)) {
      plan.drop(Insertion.Kind.CONSTRUCTOR_STARTS);
      plan.drop(Insertion.Kind.CONSTRUCTOR_SHARES);
    }
    if (superCalls != 1 || overwritesThis) {
      plan.drop(Insertion.Kind.CONSTRUCTED);
    }
  }

  boolean overwritesThis() {
    return overwritesThis;
  }

  /** Handles one instruction, and returns the source of what it leaves on top of the stack. */
  private int step(int opcode, int at) {
    switch (opcode) {
      case Opcodes.ALOAD, 42, 43, 44, 45 -> {
        int variable = Instructions.variable(file, at, Opcodes.ALOAD);
        return variable == 0 && !plan.isStatic() ? Source.THIS : variables[variable];
      }
      case Opcodes.ASTORE, 75, 76, 77, 78 -> {
        int variable = Instructions.variable(file, at, Opcodes.ASTORE);
        variables[variable] = top;
        overwritesThis |= variable == 0 && !plan.isStatic();
        for (int i = 0; i < openAllocations; i++) {
          allocations[i] = NOT_DUPLICATED; // It may be what was stored.
        }
        return file.readByte(previous) == Opcodes.DUP ? top : Source.UNKNOWN;
      }
      case Opcodes.DUP, Opcodes.DUP_X1, Opcodes.CHECKCAST -> {
        return top;
      }
      case Opcodes.GETFIELD -> {
        return Source.of(Source.FIELD, file.readUnsignedShort(at + 1));
      }
      case Opcodes.GETSTATIC -> {
        usesOwnerOfMember(at);
        return Source.of(Source.STATIC_FIELD, file.readUnsignedShort(at + 1));
      }
      case Opcodes.INVOKEVIRTUAL,
          Opcodes.INVOKESPECIAL,
          Opcodes.INVOKESTATIC,
          Opcodes.INVOKEINTERFACE -> {
        return call(opcode, at);
      }
      case Opcodes.INVOKEDYNAMIC -> {
        if (owner.refersToWait()) {
          add(at, Insertion.Kind.WAIT_REFERENCE);
        }
      }
      case Opcodes.PUTFIELD -> store(false, at);
      case Opcodes.PUTSTATIC -> {
        usesOwnerOfMember(at);
        store(true, at);
      }
      case Opcodes.AASTORE -> storesThis(at);
      case Opcodes.NEW -> allocate(at);
      case Opcodes.MONITORENTER -> enter(at);
      case Opcodes.MONITOREXIT -> {
        plan.takesMonitors = true;
        add(at, Insertion.Kind.EXIT).local = Instructions.variable(file, previous, Opcodes.ALOAD);
      }
      case Opcodes.ISTORE, Opcodes.LSTORE, Opcodes.FSTORE, Opcodes.DSTORE ->
          overwritesThis |= file.readByte(at + 1) == 0 && !plan.isStatic();
      case 59, 63, 67, 71 -> overwritesThis |= !plan.isStatic(); // The same, for variable 0.
      default -> {
        if ((opcode >= Opcodes.IFEQ && opcode <= Opcodes.JSR)
            || opcode == Opcodes.IFNULL
            || opcode == Opcodes.IFNONNULL) {
          jumpedTo[at - code + file.readShort(at + 1)] = true;
        }
      }
    }
    return Source.UNKNOWN;
  }

  private void enter(int at) {
    plan.takesMonitors = true;
    if (file.name.equals(JdkTypes.HASH_MAP) && !plan.isStatic()) {
      add(at, Insertion.Kind.ENTER_BIN);
      return;
    }
    owner.selfLocking |= top == Source.THIS;
    throughField(add(at, Insertion.Kind.ENTER));
  }

  /** A library's lock may keep its owner itself, and then nothing else shows that it was taken. */
  private void findFastPath(int method, int at) {
    String name = file.memberName(method);
    if (stateSet == 0 && name.equals("compareAndSetState")) {
      stateSet = at;
    } else if (stateSet != 0
        && (name.equals("acquire") || name.equals("acquireInterruptibly"))
        && file.memberOwner(method).equals(file.name)) {
      plan.insert(new Insertion(stateSet - code, Insertion.Kind.FAST_PATH));
      stateSet = 0;
    }
  }

  private void throughField(Insertion insertion) {
    int kind = Source.kind(top);
    if (kind == Source.FIELD || kind == Source.STATIC_FIELD) {
      insertion.constant = Source.constant(top);
      insertion.flags = kind == Source.STATIC_FIELD ? Site.STATIC : 0;
      owner.lockedFields.add(file.memberName(insertion.constant));
    }
  }

  /** A wrapper's subclass that passes the call on is no caller. */
  private void mayCallWrapper(int opcode, int method, int at) {
    String descriptor = file.memberDescriptor(method);
    if (WrapperCalls.mayLockForCaller(file.memberName(method), descriptor)
        && !(opcode == Opcodes.INVOKESPECIAL && file.memberName(method).equals(plan.name))
        && (plan.access & Opcodes.ACC_BRIDGE) == 0) {
      Insertion site = add(at, Insertion.Kind.CALL_SITE);
      int kind = Source.kind(top);
      if (opcode != Opcodes.INVOKESTATIC
          && descriptor.startsWith("()")
          && (kind == Source.FIELD || kind == Source.STATIC_FIELD)) {
        site.constant = Source.constant(top);
        site.flags = kind == Source.STATIC_FIELD ? Site.STATIC : 0;
      }
    }
  }

  private void usesOwnerOfMember(int at) {
    if (owner.waits) {
      owner.uses(file.readUnsignedShort(file.getItem(file.readUnsignedShort(at + 1))));
    }
  }

  private void allocate(int at) {
    owner.uses(file.readUnsignedShort(at + 1));
    if (openAllocations == allocations.length) {
      allocations = Arrays.copyOf(allocations, openAllocations * 2);
    }
    boolean duplicated = file.readByte(at + 3) == Opcodes.DUP;
    allocations[openAllocations++] = duplicated ? file.readUnsignedShort(at + 1) : NOT_DUPLICATED;
  }

  private int call(int opcode, int at) {
    int method = file.readUnsignedShort(at + 1);
    int kind = owner.calls.of(method);
    if (opcode == Opcodes.INVOKESTATIC) {
      usesOwnerOfMember(at);
    }
    if ((kind & Calls.CONSTRUCTOR) != 0) {
      return construct(method, kind, at);
    }
    if (owner.waits && (kind & Calls.TIMED) != 0 && RetryScan.neverGivesUp(owner, code, at)) {
      add(at, Insertion.Kind.RETRIED).constant = method;
    }
    if ((kind & Calls.APPLICATION) != 0 && !plan.isStatic()) {
      findFastPath(method, at);
    }
    if ((kind & Calls.SETS_OWNER) != 0 && opcode != Opcodes.INVOKESTATIC) {
      add(at, Insertion.Kind.OWNER_SET);
    } else if ((kind & Calls.WAIT) != 0 && opcode != Opcodes.INVOKESTATIC) {
      add(at, Insertion.Kind.WAIT);
    } else if ((kind & (Calls.ACQUIRES | Calls.AWAITS)) != 0) {
      Insertion site = add(at, Insertion.Kind.CALL_SITE);
      if ((kind & Calls.ACQUIRES) != 0 && file.memberDescriptor(method).startsWith("()")) {
        throughField(site);
      }
      acquisitions += (kind & Calls.ACQUIRES) == 0 ? 0 : 1;
    } else if ((kind & Calls.SLEEP) != 0 && opcode == Opcodes.INVOKESTATIC) {
      add(at, Insertion.Kind.SLEEP);
    } else if (owner.waits && (kind & Calls.NOTIFY) != 0 && opcode != Opcodes.INVOKESTATIC) {
      add(at, Insertion.Kind.NOTIFY);
    } else if (owner.waits && (kind & Calls.GIVES) != 0) {
      add(at, Insertion.Kind.CALL_SITE);
    } else if (owner.waits && (kind & Calls.NEW_CONDITION) != 0) {
      madeUnlessStored(at, opcode == Opcodes.INVOKEINTERFACE ? 5 : 3);
      return Source.CONDITION;
    } else if ((kind & Calls.VIEW) != 0) {
      return top;
    } else if ((kind & Calls.SYNCHRONIZED_VIEW) != 0) {
      madeUnlessStored(at, 3);
    } else if (owner.isPool
        && plan.name.equals("runWorker")
        && file.memberName(method).equals("run")) {
      add(at, Insertion.Kind.TASK);
    }
    if ((kind & (Calls.APPLICATION | Calls.ACQUIRES)) == Calls.APPLICATION) {
      mayCallWrapper(opcode, method, at);
    }
    releases += (kind & Calls.RELEASES) == 0 ? 0 : 1;
    if (superCalls > 0) {
      inConstructor(method, kind, at);
    }
    if (opcode == Opcodes.INVOKEVIRTUAL && (kind & Calls.APPLICATION) != 0) {
      owner.callsOtherClasses |= !file.memberOwner(method).equals(file.name);
    }
    boolean makes = opcode == Opcodes.INVOKESTATIC || (kind & Calls.NAMED_AS_FACTORY) != 0;
    return makes && (kind & Calls.MAY_MAKE) != 0 ? Source.FACTORY : Source.UNKNOWN;
  }

  /** Once a call that was handed {@code this} returns, other threads may know the object. */
  private void inConstructor(int method, int kind, int at) {
    callsOut |= (kind & Calls.APPLICATION) != 0;
    if (top == Source.THIS && !file.inJdk && !file.memberDescriptor(method).startsWith("()")) {
      add(at, Insertion.Kind.CONSTRUCTOR_SHARES);
    }
  }

  private void storesThis(int at) {
    if (top == Source.THIS && superCalls > 0 && !file.inJdk) {
      add(at, Insertion.Kind.CONSTRUCTOR_SHARES);
    }
  }

  private int construct(int method, int kind, int at) {
    if (openAllocations == 0) {
      superCalls++;
      if (!file.inJdk && plan.name.equals("<init>")) {
        if (!file.memberOwner(method).equals(file.name)) {
          add(at, Insertion.Kind.CONSTRUCTED);
        }
        add(at, Insertion.Kind.CONSTRUCTOR_STARTS);
      }
      return Source.UNKNOWN;
    }
    int allocation = allocations[--openAllocations];
    String type = file.memberOwner(method);
    callsOut |= superCalls > 0 && (kind & Calls.APPLICATION) != 0;
    if (allocation == NOT_DUPLICATED || !type.equals(file.className(allocation))) {
      return Source.UNKNOWN;
    }
    if (JdkTypes.isPlainLock(type)
        || (!file.inJdk && JdkTypes.isLockingContainer(type))
        || (owner.waits && JdkTypes.isAwaitable(type))) {
      madeUnlessStored(at, 3);
    }
    return Source.of(Source.FRESH, allocation);
  }

  private void madeUnlessStored(int at, int length) {
    int next = file.readByte(at + length);
    boolean stored = next == Opcodes.PUTFIELD || next == Opcodes.PUTSTATIC;
    if (!stored || jumpedTo[at + length - code]) {
      add(at, Insertion.Kind.MADE).flags = Site.FRESH;
    }
  }

  private void store(boolean isStatic, int at) {
    int field = file.readUnsignedShort(at + 1);
    if (top == Source.THIS && (isStatic || !file.memberOwner(field).equals(file.name))) {
      storesThis(at);
    }
    if (!file.isReference(field) || top == Source.THIS) {
      return;
    }
    int kind = Source.kind(top);
    String made = kind == Source.FRESH ? file.className(Source.constant(top)) : null;
    boolean plainLock = made != null && JdkTypes.isPlainLock(made);
    if (file.inJdk && !plainLock) {
      return;
    }
    String name = file.memberName(field);
    String descriptor = file.memberDescriptor(field);
    boolean own = file.memberOwner(field).equals(file.name);
    if (plainLock && own && !isStatic) {
      owner.lockFields.add(name);
    }
    boolean wanted;
    boolean awaitable =
        kind == Source.CONDITION || (owner.waits && made != null && JdkTypes.isAwaitable(made));
    if (plainLock || awaitable || JdkTypes.isLockField(descriptor)) {
      wanted = true;
    } else if (name.startsWith("$") || name.startsWith("this$") || name.startsWith("val$")) {
      return;
    } else if (isStatic && plan.name.equals("<clinit>")) {
      wanted = !JdkTypes.isValue(descriptor) && !owner.isConstantOfEnum(descriptor);
    } else if (made != null) {
      wanted = JdkTypes.mayLock(made) || (own && !JdkTypes.inJdk(made));
    } else {
      wanted =
          kind == Source.FACTORY
              && own
              && !JdkTypes.isValue(descriptor)
              && descriptor.charAt(0) == 'L';
    }
    if (own && !plan.name.startsWith("<")) {
      Insertion replaced = add(at, Insertion.Kind.REPLACED);
      replaced.constant = field;
      replaced.onlyIfLocked = true;
      replaced.flags = isStatic ? Site.STATIC : 0;
    }
    if (wanted || own) {
      Insertion kept = add(at, Insertion.Kind.KEPT);
      kept.constant = field;
      kept.onlyIfLocked = !wanted;
      kept.flags = isStatic ? Site.STATIC : 0;
      kept.flags |= kind == Source.FRESH ? Site.FRESH : kind == Source.FACTORY ? 0 : Site.PASSED;
    }
  }

  private Insertion add(int at, Insertion.Kind kind) {
    Insertion insertion = new Insertion(at - code, kind);
    plan.insertions.add(insertion);
    return insertion;
  }
}
