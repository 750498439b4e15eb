import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.jar.JarFile;

/**
 * Runs a program on the class path afresh for each case without starting Java again.
 * oracles/external/warm_oracle.hpp has the protocol.
 *
 * <p>Usage: java WarmJava REQUESTS REPLIES file|name ENTRY [new-loaders]
 */
public final class WarmJava {
  private WarmJava() {}

  private static String mainClassOf(String jar) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      return file.getManifest().getMainAttributes().getValue("Main-Class");
    }
  }

  /** Empty at the end of the stream. */
  private static String readLine(InputStream stream) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = stream.read(); next >= 0 && next != '\n'; next = stream.read()) {
      line.append((char) next);
    }
    return line.toString();
  }

  private static void say(OutputStream replies, String line) throws IOException {
    replies.write((line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  public static void main(String[] words) throws Exception {
    String entry = words[2].equals("file") ? mainClassOf(words[3]) : words[3];
    String mainClass = entry.replace('/', '.');
    String encoding = System.getProperty("sun.jnu.encoding");
    WarmStatics.needsNewLoaders = words.length > 4;
    try (DataInputStream requests =
            new DataInputStream(new BufferedInputStream(new FileInputStream(words[0])));
        OutputStream replies = new FileOutputStream(words[1])) {
      WarmLoader.forNextCase().loadClass(mainClass);
      say(replies, "ready");
      for (String line = readLine(requests); !line.isEmpty(); line = readLine(requests)) {
        String[] header = line.split(" ");
        byte[] bytes = new byte[Integer.parseInt(header[2])];
        requests.readFully(bytes);
        String[] arguments = new String(bytes, encoding).split("\0", -1);
        say(
            replies,
            WarmRun.run(
                mainClass,
                Arrays.copyOf(arguments, arguments.length - 1),
                Long.parseLong(header[0]),
                Long.parseLong(header[1])));
      }
    }
  }
}
