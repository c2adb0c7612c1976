package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.agent.internal.primitives.Hook;
import io.github.jlockdep.agent.internal.weave.scan.ClassScan;
import io.github.jlockdep.agent.internal.weave.scan.MethodPlan;
import io.github.jlockdep.core.internal.naming.Domain;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Carries out the plan of a class. Methods outside the plan are copied as they are. */
final class ClassWeaver extends ClassVisitor {
  final ClassScan scan;

  private final Domain domain;
  private final Sites sites;
  private final String className;
  private @Nullable String sourceFile;
  private int version;
  private int methodIndex;
  private int nextPlan;

  private ClassWeaver(ClassScan scan, ClassWriter writer, Domain domain, Sites sites) {
    super(Opcodes.ASM9, writer);
    this.scan = scan;
    this.domain = domain;
    this.sites = sites;
    className = scan.file.name.replace('/', '.');
  }

  static byte[] weave(ClassScan scan, Domain domain, Sites sites) {
    ClassWriter writer = new ClassWriter(scan.file, 0);
    scan.file.accept(new ClassWeaver(scan, writer, domain, sites), 0);
    return writer.toByteArray();
  }

  @Override
  public void visit(
      int given, int access, String name, String signature, String parent, String[] interfaces) {
    version = given;
    for (MethodPlan method : scan.methods) {
      // Older class files cannot load a class constant.
      if ((given & 0xffff) < Opcodes.V1_5 && method.isStatic() && !method.advice.isEmpty()) {
        version = Opcodes.V1_5;
      }
    }
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public void visitSource(String source, String debug) {
    sourceFile = source;
    super.visitSource(source, debug);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
    int index = methodIndex++;
    if (nextPlan == scan.methods.size() || scan.methods.get(nextPlan).index != index) {
      return writer;
    }
    MethodPlan plan = scan.methods.get(nextPlan++);
    return new InstructionWeaver(this, plan, new AdviceWeaver(this, plan, writer));
  }

  boolean hasFrames() {
    return (version & 0xffff) >= Opcodes.V1_6;
  }

  Site newSite(MethodPlan method, int line) {
    return new Site(domain, className, method.name, sourceFile, line);
  }

  /** Registers the site and emits its number. */
  void pushSite(MethodVisitor code, Site site) {
    push(code, register(site));
  }

  int register(Site site) {
    return sites.add(site);
  }

  static void call(MethodVisitor code, Hook hook) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, hook.owner, hook.method, hook.descriptor, false);
  }

  static void push(MethodVisitor code, int value) {
    if (value <= Short.MAX_VALUE) {
      code.visitIntInsn(Opcodes.SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }
}
