package aca.devs.internal.atomic;

import aca.common.InputException;
import aca.devs.AtomicModel;
import aca.devs.AtomicType;
import aca.devs.Setup;
import aca.devs.internal.text.TextFile;
import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the atomic types that users have written. */
public final class UserTypes {
  private UserTypes() {}

  /**
   * The types that the class path lists as services, and then each atomic model in the sources,
   * named for its class. The loaders are never closed, since models load classes as they run.
   *
   * @param classPath jars and folders, parted as for the java command
   */
  public static List<AtomicType> find(String classPath, List<TextFile> sources) {
    ClassLoader loader = new URLClassLoader(urls(classPath), UserTypes.class.getClassLoader());
    List<AtomicType> types = new ArrayList<>();
    try {
      ServiceLoader.load(AtomicType.class, loader).forEach(types::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("cannot load an atomic type: " + e.getMessage());
    }
    if (!sources.isEmpty()) {
      String own = home(AtomicModel.class) + File.pathSeparator + home(InputException.class);
      String all = classPath.isEmpty() ? own : own + File.pathSeparator + classPath;
      JavaSources.compile(sources, all, loader).stream()
          .filter(AtomicModel.class::isAssignableFrom)
          .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass())
          .forEach(type -> types.add(new NamedType(type.getSimpleName(), s -> create(type, s))));
    }
    return types;
  }

  private static URL[] urls(String classPath) {
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.isEmpty() ? new String[0] : classPath.split(File.pathSeparator)) {
      if (!new File(entry).exists()) {
        throw new InputException("--class-path: no such file or folder: " + entry);
      }
      try {
        urls.add(new File(entry).toURI().toURL());
      } catch (MalformedURLException e) {
        throw new InputException("--class-path: cannot use " + entry + ": " + e.getMessage());
      }
    }
    return urls.toArray(URL[]::new);
  }

  /** The jar or folder that a class came from. */
  private static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot find " + type, e);
    }
  }

  private static AtomicModel create(Class<?> type, Setup setup) {
    try {
      Constructor<?> constructor = constructor(type);
      constructor.setAccessible(true);
      return (AtomicModel)
          (constructor.getParameterCount() == 0
              ? constructor.newInstance()
              : constructor.newInstance(setup));
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new InputException(type.getName() + " needs a constructor of a Setup, or of nothing");
    }
  }

  private static Constructor<?> constructor(Class<?> type) throws NoSuchMethodException {
    try {
      return type.getDeclaredConstructor(Setup.class);
    } catch (NoSuchMethodException e) {
      return type.getDeclaredConstructor();
    }
  }
}
