import java.util.HashSet;
import java.util.Set;
import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.ClassVisitor;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.Label;
import jdk.internal.org.objectweb.asm.MethodVisitor;
import jdk.internal.org.objectweb.asm.Opcodes;

/**
 * Makes a class stoppable, and turns its calls that would end Java into calls of WarmRun. Newer
 * versions of Java have neither Thread.stop nor a SecurityManager to do that.
 */
final class WarmRewriter extends MethodVisitor {
  private static final int API = Opcodes.ASM6 + (Runtime.version().feature() >= 15 ? 2 << 16 : 0);

  private final Set<Label> passed = new HashSet<>();

  private WarmRewriter(MethodVisitor next) {
    super(API, next);
  }

  static byte[] rewrite(byte[] bytes) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(bytes)
        .accept(
            new ClassVisitor(API, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] thrown) {
                return new WarmRewriter(super.visitMethod(access, name, type, signature, thrown));
              }
            },
            0);
    return writer.toByteArray();
  }

  private void callRun(String name, String type) {
    super.visitMethodInsn(Opcodes.INVOKESTATIC, "WarmRun", name, type, false);
  }

  @Override
  public void visitCode() {
    super.visitCode();
    callRun("check", "()V");
  }

  @Override
  public void visitLabel(Label label) {
    passed.add(label);
    super.visitLabel(label);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    if (passed.contains(target)) {
      callRun("check", "()V");
    }
    super.visitJumpInsn(opcode, target);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String type, boolean onInterface) {
    switch (owner + "." + name) {
      case "java/lang/System.exit":
        callRun("exit", type);
        break;
      case "java/lang/Runtime.exit":
      case "java/lang/Runtime.halt":
        callRun("exit", "(Ljava/lang/Runtime;I)V");
        break;
      case "java/lang/Runtime.addShutdownHook":
        callRun(name, "(Ljava/lang/Runtime;Ljava/lang/Thread;)V");
        break;
      default:
        super.visitMethodInsn(opcode, owner, name, type, onInterface);
    }
  }
}
