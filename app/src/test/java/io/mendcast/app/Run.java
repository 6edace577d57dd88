package io.mendcast.app;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a finished command left behind. */
record Run(int status, String out, String err) {
  /** Runs mendcast in this JVM. */
  static Run mendcast(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Runs a process that says too little to fill a pipe. */
  static Run of(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    try {
      int status = process.onExit().orTimeout(60, TimeUnit.SECONDS).join().exitValue();
      return new Run(status, text(process.getInputStream()), text(process.getErrorStream()));
    } finally {
      process.destroyForcibly();
    }
  }

  private static String text(InputStream in) throws IOException {
    return new String(in.readAllBytes(), StandardCharsets.UTF_8);
  }
}
