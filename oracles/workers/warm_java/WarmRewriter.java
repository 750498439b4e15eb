import java.util.HashSet;
import java.util.Set;
import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.ClassVisitor;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.FieldVisitor;
import jdk.internal.org.objectweb.asm.Label;
import jdk.internal.org.objectweb.asm.MethodVisitor;
import jdk.internal.org.objectweb.asm.Opcodes;
import jdk.internal.org.objectweb.asm.Type;

/**
 * Makes a class stoppable, turns its calls that would end Java into calls of WarmRun, and lets
 * WarmStatics run its initializer again. Newer versions of Java have neither Thread.stop nor a
 * SecurityManager to do the first two.
 */
final class WarmRewriter extends ClassVisitor implements Opcodes {
  /** ASM8 reads records, and Java 11 lacks it. */
  private static final int API = (Runtime.version().feature() >= 15 ? 8 : 6) << 16;

  private final String className;
  private final int classAccess;
  private boolean hasStaticState;
  private boolean hasInitializer;

  private WarmRewriter(ClassReader reader, ClassWriter writer) {
    super(API, writer);
    className = reader.getClassName();
    classAccess = reader.getAccess();
  }

  static byte[] rewrite(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(new WarmRewriter(reader, writer), 0);
    return writer.toByteArray();
  }

  /** An enum's constants, and the tables that switch on them, must stay the same objects. */
  private boolean startsOver() {
    return (classAccess & (ACC_ENUM | ACC_INTERFACE | ACC_SYNTHETIC)) == 0;
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String type, String signature, Object constant) {
    boolean isStatic = (access & ACC_STATIC) != 0;
    if (startsOver() && isStatic && constant == null) {
      hasStaticState = true;
      return super.visitField(access & ~ACC_FINAL, name, type, signature, null);
    }
    boolean isValue =
        (access & ACC_FINAL) != 0 && (type.length() == 1 || type.equals("Ljava/lang/String;"));
    if (!startsOver() && !isValue && (access & (ACC_ENUM | ACC_SYNTHETIC)) == 0) {
      WarmStatics.needsNewLoaders = true;
    }
    return super.visitField(access, name, type, signature, constant);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String type, String signature, String[] thrown) {
    boolean isInitializer = name.equals("<clinit>");
    hasInitializer |= isInitializer;
    String newName = isInitializer && startsOver() ? WarmStatics.INITIALIZER : name;
    return new Code(super.visitMethod(access, newName, type, signature, thrown), isInitializer);
  }

  @Override
  public void visitEnd() {
    if (hasStaticState && !hasInitializer) {
      MethodVisitor empty = visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
      empty.visitCode();
      endWithReturn(empty);
    }
    if (hasInitializer && startsOver()) {
      MethodVisitor first = super.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
      first.visitCode();
      first.visitMethodInsn(INVOKESTATIC, className, WarmStatics.INITIALIZER, "()V", false);
      endWithReturn(first);
    }
    super.visitEnd();
  }

  private static void endWithReturn(MethodVisitor method) {
    method.visitInsn(RETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  private final class Code extends MethodVisitor {
    private final Set<Label> passed = new HashSet<>();
    private final boolean isInitializer;

    Code(MethodVisitor next, boolean isInitializer) {
      super(API, next);
      this.isInitializer = isInitializer;
    }

    private void call(String owner, String name, String type) {
      super.visitMethodInsn(INVOKESTATIC, owner, name, type, false);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      call(isInitializer ? "WarmStatics" : "WarmRun", isInitializer ? "begin" : "check", "()V");
    }

    @Override
    public void visitInsn(int opcode) {
      if (isInitializer && opcode == RETURN && startsOver()) {
        super.visitLdcInsn(Type.getObjectType(className));
        call("WarmStatics", "finish", "(Ljava/lang/Class;)V");
      } else if (isInitializer && opcode == RETURN) {
        call("WarmStatics", "finish", "()V");
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        call("WarmRun", "check", "()V");
      }
      super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean onInterface) {
      switch (owner + "." + name) {
        case "java/lang/System.exit":
          call("WarmRun", "exit", type);
          break;
        case "java/lang/Runtime.exit":
        case "java/lang/Runtime.halt":
          call("WarmRun", "exit", "(Ljava/lang/Runtime;I)V");
          break;
        case "java/lang/Runtime.addShutdownHook":
          call("WarmRun", name, "(Ljava/lang/Runtime;Ljava/lang/Thread;)V");
          break;
        default:
          super.visitMethodInsn(opcode, owner, name, type, onInterface);
      }
    }
  }
}
