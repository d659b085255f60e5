package aca.devs.internal.atomic;

import aca.common.InputException;
import aca.devs.internal.text.Place;
import aca.devs.internal.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles users' Java files in memory, and loads their classes. */
final class JavaSources extends ClassLoader {
  private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();

  private JavaSources(ClassLoader parent) {
    super(parent);
  }

  /**
   * @param classPath what the compiler sees; {@code parent} must load the same
   */
  static List<Class<?>> compile(List<TextFile> files, String classPath, ClassLoader parent) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          "compiling " + files.get(0).path() + " needs a JDK; or give classes with --class-path");
    }
    JavaSources loader = new JavaSources(parent);
    DiagnosticCollector<JavaFileObject> remarks = new DiagnosticCollector<>();
    try (JavaFileManager manager =
        loader.new InMemory(compiler.getStandardFileManager(remarks, Locale.ROOT, null))) {
      List<String> options = List.of("-proc:none", "-classpath", classPath);
      List<Source> sources = files.stream().map(Source::new).toList();
      compiler.getTask(new StringWriter(), manager, remarks, options, null, sources).call();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    remarks.getDiagnostics().forEach(JavaSources::refuseError);
    return loader.classes.keySet().stream().<Class<?>>map(loader::load).toList();
  }

  private static void refuseError(Diagnostic<? extends JavaFileObject> remark) {
    if (remark.getKind() == Diagnostic.Kind.ERROR) {
      String cause = remark.getMessage(Locale.ROOT).replaceAll("\\s+", " ");
      throw remark.getSource() == null
          ? new InputException(cause)
          : new Place(remark.getSource().getName(), (int) remark.getLineNumber()).error(cause);
    }
  }

  private Class<?> load(String name) {
    try {
      return loadClass(name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("a compiled class does not load", e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ByteArrayOutputStream code = classes.get(name);
    if (code == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, code.toByteArray(), 0, code.size());
  }

  private static final class Source extends SimpleJavaFileObject {
    private final TextFile file;

    Source(TextFile file) {
      super(file.path().toUri(), Kind.SOURCE);
      this.file = file;
    }

    @Override
    public String getName() {
      return file.path().toString();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return file.text();
    }
  }

  private final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    InMemory(JavaFileManager reader) {
      super(reader);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
        }
      };
    }
  }
}
