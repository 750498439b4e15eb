import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Defines the classes of the class path as WarmRewriter makes them. */
final class WarmLoader extends ClassLoader {
  private static final Map<String, byte[]> REWRITTEN = new ConcurrentHashMap<>();
  private static WarmLoader current;

  private WarmLoader() {
    super(getPlatformClassLoader());
  }

  static WarmLoader forNextCase() {
    if (current == null || !WarmStatics.canStartOver()) {
      WarmStatics.forget();
      current = new WarmLoader();
    }
    return current;
  }

  private static byte[] rewrite(String name) {
    try (InputStream file = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
      return file == null ? null : WarmRewriter.rewrite(file.readAllBytes());
    } catch (IOException | RuntimeException failure) {
      WarmRun.end("unsuited its class " + name + " cannot be prepared");
      return null;
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolves) throws ClassNotFoundException {
    if (name.equals(WarmRun.class.getName()) || name.equals(WarmStatics.class.getName())) {
      return Class.forName(name);
    }
    if (!REWRITTEN.containsKey(name)) {
      return super.loadClass(name, resolves);
    }
    // The parent is known to lack it, and would take long to say so.
    synchronized (this) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = REWRITTEN.computeIfAbsent(name, WarmLoader::rewrite);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }

  @Override
  protected URL findResource(String name) {
    return getSystemResource(name);
  }

  @Override
  protected Enumeration<URL> findResources(String name) throws IOException {
    return getSystemResources(name);
  }
}
