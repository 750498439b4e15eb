import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;

/**
 * Serves esodiff's worker protocol (docs/oracles.md) with the class Turn on the class path. It goes
 * through reflection, so that it compiles without the user's Turn.java and leaves that unmodified.
 */
public final class TurnWorker {
  /** Unwinds the interpreter when a case has used up its steps, time or output. */
  private static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  /** Turn asks its list of PCs once a cycle whether it is empty. */
  private static final class CountingList extends ArrayList<Object> {
    private static final long serialVersionUID = 1;
    private final long deadline;
    private long cyclesLeft;

    CountingList(Collection<?> pcs, long cycles, long milliseconds) {
      super(pcs);
      cyclesLeft = cycles;
      deadline = System.nanoTime() + milliseconds * 1_000_000;
    }

    @Override
    public boolean isEmpty() {
      if (super.isEmpty()) {
        return true;
      }
      if (--cyclesLeft <= 0 || (cyclesLeft % 16 == 0 && System.nanoTime() - deadline > 0)) {
        throw new Stop();
      }
      return false;
    }
  }

  /** Takes the characters 0 and 1, as Turn writes them under -b, and packs them high bit first. */
  private static final class Bits extends OutputStream {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final StringBuilder leftover = new StringBuilder();
    private final long limit;

    Bits(long limit) {
      this.limit = limit;
    }

    @Override
    public void write(int digit) {
      if (leftover.append((char) digit).length() == 8) {
        bytes.write(Integer.parseInt(leftover, 0, 8, 2));
        leftover.setLength(0);
        if (bytes.size() >= limit) {
          throw new Stop();
        }
      }
    }
  }

  private final Constructor<?> newTurn;
  private final Constructor<?> newInput;
  private final Constructor<?> newOutput;
  private final Method run;
  private final Field pcs;

  private TurnWorker() throws ReflectiveOperationException {
    Class<?> turn = Class.forName("Turn");
    Class<?> input = Class.forName("Turn$BitInputStream");
    newTurn = turn.getConstructor(BufferedReader.class);
    newInput = input.getConstructor(InputStream.class);
    newOutput = Class.forName("Turn$ASCIIBitOutputStream").getConstructor(OutputStream.class);
    run = turn.getMethod("run", input, Class.forName("Turn$BitOutputStream"));
    pcs = turn.getDeclaredField("pcs");
    pcs.setAccessible(true);
  }

  private byte[] answer(String[] header, InputStream requests)
      throws IOException, ReflectiveOperationException {
    long cycles = Long.parseLong(header[2]);
    long milliseconds = Long.parseLong(header[3]);
    Bits bits = new Bits(Long.parseLong(header[4]));
    String program = new String(requests.readNBytes(Integer.parseInt(header[5])), UTF_8);
    InputStream input = new ByteArrayInputStream(requests.readNBytes(Integer.parseInt(header[6])));
    String status = "halted";
    byte[] detail = {};
    try {
      Object turn = newTurn.newInstance(new BufferedReader(new StringReader(program), 256));
      pcs.set(turn, new CountingList((Collection<?>) pcs.get(turn), cycles, milliseconds));
      run.invoke(turn, newInput.newInstance(input), newOutput.newInstance(bits));
    } catch (InvocationTargetException thrown) {
      if (thrown.getCause() instanceof Stop) {
        status = "limit";
      } else {
        status = "crash";
        detail = thrown.getCause().toString().getBytes(UTF_8);
      }
    }
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    String sizes = bits.bytes.size() + " " + bits.leftover.length() + " " + detail.length;
    reply.write((status + " " + header[1] + " " + sizes + "\n").getBytes(UTF_8));
    bits.bytes.writeTo(reply);
    reply.write(bits.leftover.toString().getBytes(UTF_8));
    reply.write(detail);
    return reply.toByteArray();
  }

  /** Returns null at the end of the stream. */
  private static String readLine(InputStream stream) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = stream.read(); next != '\n'; next = stream.read()) {
      if (next < 0) {
        return null;
      }
      line.append((char) next);
    }
    return line.toString();
  }

  public static void main(String[] arguments) throws IOException {
    InputStream requests = new BufferedInputStream(System.in);
    System.setOut(System.err);
    try (OutputStream replies = new FileOutputStream(FileDescriptor.out)) {
      TurnWorker worker = new TurnWorker();
      replies.write("esodiff-worker 1\n".getBytes(UTF_8));
      for (String line = readLine(requests); line != null; line = readLine(requests)) {
        replies.write(worker.answer(line.split(" "), requests));
      }
    } catch (ReflectiveOperationException missing) {
      System.err.println("this Turn.java lacks a part of the published one: " + missing);
      System.exit(1);
    }
  }
}
