package io.github.jlockdep.agent.internal.confirm;

import io.github.jlockdep.agent.internal.primitives.Hook;
import io.github.jlockdep.agent.internal.steering.Stop;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Puts a hook at each stop of one method. It is run twice, the first time without a writer. */
final class StopWeaver extends MethodVisitor {
  private static final String STEERING = "java/lang/JLockdepSteering";
  private static final String HOOKS = "java/lang/JLockdep";

  /** These put a monitor on the held-lock stack, just before the instruction that takes it. */
  private static final Set<String> MONITOR_HOOKS = methodsOf(Hook.ENTER, Hook.ENTER_BIN);

  /** These do so at the start of a lock's own method. */
  private static final Set<String> LOCK_HOOKS =
      methodsOf(
          Hook.LOCKING,
          Hook.LOCKING_TIMED,
          Hook.ASKS_PERMITS,
          Hook.ASKS,
          Hook.ASKS_BY_FAST_PATH,
          Hook.ASKS_TIMED);

  /** These come before a call that takes a lock, or that gives one up and takes it again. */
  private static final Set<String> CALL_HOOKS = methodsOf(Hook.AT, Hook.WAITING, Hook.AWAITING);

  /** What the first run learns for the second. */
  static final class Survey {
    /** The stops whose line names what comes next. Any other stop goes before each call. */
    final Set<Integer> exact = new HashSet<>();

    int variables;
  }

  private final Map<Integer, Stop> stops;
  private final Survey survey;

  /** Frames refer to a {@code new} by its label, which must move past a hook before it. */
  private final IdentityHashMap<Object, Label> moved = new IdentityHashMap<>();

  private @Nullable Label label;
  private final boolean isSynchronized;
  private int firstLine;
  private int line;
  private int extraVariables;

  StopWeaver(@Nullable MethodVisitor writer, Map<Integer, Stop> stops, Survey survey, int access) {
    super(Opcodes.ASM9, writer);
    isSynchronized = (access & Opcodes.ACC_SYNCHRONIZED) != 0;
    this.stops = stops;
    this.survey = survey;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    super.visitMethodInsn(Opcodes.INVOKESTATIC, STEERING, "resolve", "()V", false);
  }

  @Override
  public void visitLabel(Label here) {
    label = here;
    super.visitLabel(here);
  }

  @Override
  public void visitLineNumber(int now, Label start) {
    firstLine = firstLine == 0 ? now : firstLine;
    line = now;
    super.visitLineNumber(now, start);
  }

  @Override
  public void visitFrame(int type, int count, Object[] variables, int depth, Object[] stack) {
    super.visitFrame(
        type,
        count,
        withMovedLabels(variables, type == Opcodes.F_CHOP ? 0 : count),
        depth,
        withMovedLabels(stack, depth));
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (opcode == Opcodes.NEW) {
      Label old = label;
      boolean labelled = mv != null && old != null && old.getOffset() == here().getOffset();
      stopBeforeUseOf(type);
      if (labelled) {
        moved.put(old, here());
      }
    }
    super.visitTypeInsn(opcode, type);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
      stopBeforeUseOf(owner);
    }
    super.visitFieldInsn(opcode, owner, name, descriptor);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    boolean isHook = owner.startsWith(HOOKS);
    if (isHook) {
      stopBeforeHook(name);
    } else {
      stopBeforeCall(opcode, owner, name, descriptor);
    }
    super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    if (isHook) {
      stopAfterHook(name);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    survey.variables = maxLocals;
    super.visitMaxs(maxStack + 2, maxLocals + extraVariables);
  }

  private void stopBeforeUseOf(String type) {
    for (Map.Entry<Integer, Stop> stop : stops.entrySet()) {
      if (stop.getValue().line() == line && stop.getValue().next().equals(type)) {
        survey.exact.add(stop.getKey());
        reaches(stop.getKey());
      }
    }
  }

  private void stopBeforeCall(int opcode, String owner, String name, String descriptor) {
    if (opcode == Opcodes.INVOKESTATIC) {
      stopBeforeUseOf(owner);
    }
    for (Map.Entry<Integer, Stop> entry : stops.entrySet()) {
      Stop stop = entry.getValue();
      if (stop.line() != line || stop.place() == Stop.Place.ACQUISITION) {
        continue;
      }
      boolean exact = stop.next().equals(name);
      if (exact) {
        survey.exact.add(entry.getKey());
      }
      if (exact
          && stop.place() == Stop.Place.CALL
          && opcode != Opcodes.INVOKESTATIC
          && !name.equals("<init>")) {
        reachesWithReceiver(entry.getKey(), Type.getArgumentTypes(descriptor));
      } else if (exact || !survey.exact.contains(entry.getKey())) {
        reaches(entry.getKey());
      }
    }
  }

  private void stopBeforeHook(String hook) {
    for (Map.Entry<Integer, Stop> entry : stops.entrySet()) {
      Stop stop = entry.getValue();
      boolean first = stop.place() == Stop.Place.BEFORE_FIRST_LOCK && MONITOR_HOOKS.contains(hook);
      boolean second =
          stop.place() == Stop.Place.ACQUISITION
              && CALL_HOOKS.contains(hook)
              && !mayBeMethodEntry();
      if (stop.line() == line && (first || second)) {
        stop.party().stopsInside |= second;
        reaches(entry.getKey());
      }
    }
  }

  private void stopAfterHook(String hook) {
    for (Map.Entry<Integer, Stop> entry : stops.entrySet()) {
      Stop stop = entry.getValue();
      if (stop.place() == Stop.Place.ACQUISITION
          && (LOCK_HOOKS.contains(hook) || (MONITOR_HOOKS.contains(hook) && stop.line() == line))) {
        stop.party().stopsInside |= !mayBeMethodEntry();
        super.visitLdcInsn(entry.getKey());
        super.visitMethodInsn(Opcodes.INVOKESTATIC, STEERING, "asks", "(I)V", false);
      }
    }
  }

  /** A stack shows the entry of a synchronized method as its first line, whatever that does. */
  private boolean mayBeMethodEntry() {
    return isSynchronized && line == firstLine;
  }

  private void reaches(int stop) {
    super.visitInsn(Opcodes.ACONST_NULL);
    callReaches(stop);
  }

  /** The arguments lie above the receiver, and wait in variables of their own meanwhile. */
  private void reachesWithReceiver(int stop, Type[] arguments) {
    int[] variables = new int[arguments.length];
    int next = survey.variables;
    for (int i = arguments.length - 1; i >= 0; i--) {
      variables[i] = next;
      super.visitVarInsn(arguments[i].getOpcode(Opcodes.ISTORE), next);
      next += arguments[i].getSize();
    }
    extraVariables = Math.max(extraVariables, next - survey.variables);
    super.visitInsn(Opcodes.DUP);
    callReaches(stop);
    for (int i = 0; i < arguments.length; i++) {
      super.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), variables[i]);
    }
  }

  private void callReaches(int stop) {
    super.visitLdcInsn(stop);
    super.visitMethodInsn(
        Opcodes.INVOKESTATIC, STEERING, "reaches", "(Ljava/lang/Object;I)V", false);
  }

  private Label here() {
    Label here = new Label();
    super.visitLabel(here);
    return here;
  }

  private Object[] withMovedLabels(Object[] types, int count) {
    Object[] now = Arrays.copyOf(types, count);
    for (int i = 0; i < count; i++) {
      if (moved.containsKey(now[i])) {
        now[i] = moved.get(now[i]);
      }
    }
    return now;
  }

  private static Set<String> methodsOf(Hook... hooks) {
    Set<String> methods = new HashSet<>();
    for (Hook hook : hooks) {
      methods.add(hook.method);
    }
    return methods;
  }
}
