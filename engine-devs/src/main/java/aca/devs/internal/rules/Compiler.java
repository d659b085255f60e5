package aca.devs.internal.rules;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import aca.devs.internal.rules.Expr.Call;
import aca.devs.internal.rules.Expr.Constant;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Turns rules into a class, which the JVM then turns into machine code with every operator inlined.
 * A model's text reaches the class only as constants: all that it calls is in {@link Vocabulary}.
 */
final class Compiler {
  private static final String CLASS = Type.getInternalName(Batch.class) + "Compiled";
  private static final String OBJECT = Type.getInternalName(Object.class);
  private static final String TAKES_FRAME = "(" + Type.getDescriptor(Frame.class) + ")";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  /** The expressions with a method of their own, which is named by the index here. */
  private final List<Expr> outlined = new ArrayList<>();

  private Compiler() {}

  static Batch compile(List<Rule> rules) {
    try {
      return (Batch)
          MethodHandles.lookup()
              .defineHiddenClass(new Compiler().write(rules), true)
              .lookupClass()
              .getConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("compiled rules do not load", e);
    }
  }

  private byte[] write(List<Rule> rules) {
    String[] interfaces = {Type.getInternalName(Batch.class)};
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, CLASS, null, OBJECT, interfaces);
    MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    finish(constructor, RETURN);
    writeEvaluate(rules);
    for (int i = 0; i < outlined.size(); i++) {
      Expr expr = outlined.get(i);
      MethodVisitor code = writer.visitMethod(ACC_STATIC, "part" + i, signature(expr), null, null);
      inline(expr, code);
      finish(code, expr.isTruth() ? IRETURN : DRETURN);
    }
    return writer.toByteArray();
  }

  /** The greatest truth value so far stays on the stack. */
  private void writeEvaluate(List<Rule> rules) {
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "evaluate", TAKES_FRAME + "I", null, null);
    code.visitLdcInsn(Operators.FALSE);
    for (int i = 0; i < rules.size(); i++) {
      Label next = new Label();
      outline(rules.get(i).condition(), code, 1);
      code.visitInsn(DUP);
      code.visitLdcInsn(Operators.TRUE);
      code.visitJumpInsn(IF_ICMPNE, next);
      outline(rules.get(i).action(), code, 1);
      code.visitInsn(POP2);
      code.visitLdcInsn(i);
      code.visitInsn(IRETURN);
      code.visitLabel(next);
      invoke(Vocabulary.primitive("or"), INVOKESTATIC, code);
    }
    code.visitLdcInsn(-1);
    code.visitInsn(IXOR);
    finish(code, IRETURN);
  }

  private void outline(Expr expr, MethodVisitor code, int frameLocal) {
    code.visitVarInsn(ALOAD, frameLocal);
    code.visitMethodInsn(INVOKESTATIC, CLASS, "part" + outlined.size(), signature(expr), false);
    outlined.add(expr);
  }

  private void inline(Expr expr, MethodVisitor code) {
    if (!(expr instanceof Call call)) {
      code.visitLdcInsn(((Constant) expr).value());
      return;
    }
    if (call.onFrame()) {
      code.visitVarInsn(ALOAD, 0);
    }
    Label done = new Label();
    String name = call.method().getName();
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      if (i == 1 && argument.pure() && (name.equals("and") || name.equals("or"))) {
        // The language evaluates both sides, but nobody can tell when a pure one is skipped.
        code.visitInsn(DUP);
        code.visitLdcInsn(Operators.truth(name.equals("or")));
        code.visitJumpInsn(IF_ICMPEQ, done);
      }
      if (argument.weight() > Expr.HEAVY) {
        outline(argument, code, 0);
      } else {
        inline(argument, code);
      }
    }
    invoke(call.method(), call.onFrame() ? INVOKEVIRTUAL : INVOKESTATIC, code);
    code.visitLabel(done);
  }

  private static void invoke(Method method, int opcode, MethodVisitor code) {
    String owner = Type.getInternalName(method.getDeclaringClass());
    code.visitMethodInsn(opcode, owner, method.getName(), Type.getMethodDescriptor(method), false);
  }

  private static String signature(Expr expr) {
    return TAKES_FRAME + (expr.isTruth() ? "I" : "D");
  }

  private static void finish(MethodVisitor code, int returnOpcode) {
    code.visitInsn(returnOpcode);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }
}
