import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Properties;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** One case at a time: its streams, its threads and its end. Rewritten classes call in here. */
public final class WarmRun {
  private static final long MILLISECONDS_TO_UNWIND = 300;

  /** Unwinds the program. If that catches it, nothing more of it gets out. */
  private static final class Over extends Error {
    private static final long serialVersionUID = 1;

    Over() {
      super(null, null, false, false);
    }
  }

  private static final class Output extends FileOutputStream {
    long left = Long.MAX_VALUE;

    Output(FileDescriptor descriptor) {
      super(descriptor);
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int size) throws IOException {
      check();
      super.write(bytes, start, size);
      left -= size;
      if (left <= 0) {
        end("stopped");
      }
    }

    @Override
    public void close() {}
  }

  private static final FileInputStream INPUT =
      new FileInputStream(FileDescriptor.in) {
        @Override
        public void close() {}
      };
  private static final Output OUTPUT = new Output(FileDescriptor.out);
  private static final Output ERRORS = new Output(FileDescriptor.err);
  private static final Properties PROPERTIES = System.getProperties();
  private static final Semaphore ENDED = new Semaphore(0);
  private static final Method NEW_PRINT_STREAM =
      Arrays.stream(System.class.getDeclaredMethods())
          .filter(method -> method.getName().equals("newPrintStream"))
          .findAny()
          .orElseThrow();
  private static final ThreadGroup THREADS =
      new ThreadGroup("main") {
        @Override
        public void uncaughtException(Thread thread, Throwable thrown) {
          if (reply == null) {
            super.uncaughtException(thread, thrown);
          }
        }
      };

  /** Null while the program runs. */
  private static volatile String reply;

  private WarmRun() {}

  /** Called in every loop and at the start of every method. */
  public static void check() {
    if (reply != null) {
      throw new Over();
    }
  }

  public static void exit(int status) {
    end("exit " + (status & 255));
    check();
  }

  public static void exit(Runtime runtime, int status) {
    exit(status);
  }

  public static void addShutdownHook(Runtime runtime, Thread hook) {
    end("unsuited it adds a shutdown hook");
    check();
  }

  static synchronized void end(String how) {
    if (reply == null) {
      reply = how;
      ENDED.release();
    }
  }

  /** Java's own factory, since what its buffer holds at the end is lost. */
  private static PrintStream printer(Output output, String name)
      throws ReflectiveOperationException {
    NEW_PRINT_STREAM.setAccessible(true);
    String encoding = System.getProperty(name, System.getProperty("sun." + name));
    return (PrintStream) NEW_PRINT_STREAM.invoke(null, output, encoding);
  }

  private static Thread[] otherThreads() {
    Thread[] threads = new Thread[THREADS.activeCount() + 8];
    return Arrays.stream(threads, 0, THREADS.enumerate(threads))
        .filter(thread -> thread != Thread.currentThread())
        .toArray(Thread[]::new);
  }

  private static void joinNonDaemons() throws InterruptedException {
    for (Thread thread : otherThreads()) {
      if (!thread.isDaemon()) {
        thread.join();
        joinNonDaemons();
        return;
      }
    }
  }

  private static void runMain(String mainClass, String[] arguments) {
    Thread self = Thread.currentThread();
    try {
      Class<?> loaded = self.getContextClassLoader().loadClass(mainClass);
      Method main = loaded.getMethod("main", String[].class);
      main.setAccessible(true);
      int status = 0;
      try {
        WarmStatics.startOver();
        main.invoke(null, (Object) arguments);
      } catch (InvocationTargetException | Error thrown) {
        check();
        self.getUncaughtExceptionHandler()
            .uncaughtException(self, thrown instanceof Error ? thrown : thrown.getCause());
        status = 1;
      }
      joinNonDaemons();
      end("exit " + status);
    } catch (Exception | Error thrown) {
      end("unsuited its main method gave " + thrown.getClass().getSimpleName());
    }
  }

  static String run(String mainClass, String[] arguments, long microseconds, long wanted)
      throws ReflectiveOperationException, InterruptedException {
    System.setProperties((Properties) PROPERTIES.clone());
    System.setIn(new BufferedInputStream(INPUT));
    System.setOut(printer(OUTPUT, "stdout.encoding"));
    System.setErr(printer(ERRORS, "stderr.encoding"));
    Thread.setDefaultUncaughtExceptionHandler(null);
    OUTPUT.left = wanted;
    ENDED.drainPermits();
    reply = null;
    Thread main = new Thread(THREADS, () -> runMain(mainClass, arguments), "main");
    main.setContextClassLoader(WarmLoader.forNextCase());
    main.start();
    ENDED.tryAcquire(microseconds, TimeUnit.MICROSECONDS);
    end("stopped");
    THREADS.interrupt();
    for (Thread thread : otherThreads()) {
      thread.join(MILLISECONDS_TO_UNWIND);
    }
    boolean isClean =
        THREADS.activeCount() == 0
            && FileDescriptor.in.valid()
            && FileDescriptor.out.valid()
            && FileDescriptor.err.valid();
    return isClean || reply.startsWith("unsuited") ? reply : reply + " spent";
  }
}
