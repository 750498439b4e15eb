import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Starts the static fields of loaded classes over. That keeps their compiled code, which a new
 * loader would lose. Rewritten initializers call in here.
 */
public final class WarmStatics {
  /** What a class's initializer is renamed to, so that it can run again. */
  static final String INITIALIZER = "$initialize";

  private static final class Initialized {
    final List<Field> fields = new ArrayList<>();
    final Method initializer;

    Initialized(Class<?> type) throws NoSuchMethodException {
      initializer = type.getDeclaredMethod(INITIALIZER);
      initializer.setAccessible(true);
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers())) {
          field.setAccessible(true);
          fields.add(field);
        }
      }
    }
  }

  /** In the order in which their initializers ended. */
  private static final Map<Class<?>, Initialized> CLASSES = new LinkedHashMap<>();

  private static int unfinished;

  /** Set once the program shows state that only a new loader starts over. */
  static volatile boolean needsNewLoaders;

  private WarmStatics() {}

  public static synchronized void begin() {
    ++unfinished;
  }

  public static synchronized void finish() {
    --unfinished;
  }

  public static synchronized void finish(Class<?> type) throws NoSuchMethodException {
    finish();
    if (!CLASSES.containsKey(type)) {
      CLASSES.put(type, new Initialized(type));
    }
  }

  /** A class whose initializer was cut short stays unusable. */
  static synchronized boolean canStartOver() {
    return unfinished == 0 && !needsNewLoaders;
  }

  static synchronized void forget() {
    unfinished = 0;
    CLASSES.clear();
  }

  static void startOver() throws ReflectiveOperationException {
    List<Initialized> classes = new ArrayList<>(CLASSES.values());
    for (Initialized one : classes) {
      for (Field field : one.fields) {
        field.set(null, Array.get(Array.newInstance(field.getType(), 1), 0));
      }
    }
    for (Initialized one : classes) {
      one.initializer.invoke(null);
    }
  }
}
