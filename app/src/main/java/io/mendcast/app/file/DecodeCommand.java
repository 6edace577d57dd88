package io.mendcast.app.file;

import io.mendcast.api.VideoReader;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.FrameProgress;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.options.ConcealOption;
import io.mendcast.codec.h263.decode.H263FileSource;
import io.mendcast.resilience.MendedFile;
import io.mendcast.resilience.Restorer;
import io.mendcast.video.Picture;
import io.mendcast.video.Sinks;
import io.mendcast.video.VideoSink;
import io.mendcast.video.VideoSource;
import io.mendcast.video.io.InputFile;
import io.mendcast.video.io.OutputFile;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "decode",
    description = "Decode an H.264 or H.263 file, mending and concealing any damage.",
    footer =
        "%nExample:%n  mendcast decode scene.264 -o scene.y4m%n  mendcast decode marked.264 -o plain.264")
public final class DecodeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      description = "H.264 as Annex B or in MPEG-TS, a bare H.263 stream, or - for standard input.")
  private String input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUTPUT",
      description =
          "A .y4m, a raw .yuv, or - for Y4M on standard output. A .264 or .h264 gets the standard stream that de-* or rdh was hidden in, or that echo has mended.")
  private String output;

  @Mixin private ConcealOption conceal;

  @Override
  public Integer call() throws IOException {
    new FileGuard().reads(input).writes(output);
    if (output.matches("(?i).*\\.h?264")) {
      long slices = Restoration.write(input, output);
      command.commandLine().getErr().println("wrote " + slices + " slices of standard H.264");
      return 0;
    }
    Sinks.checkName(output);
    try (StopSignal stop = new StopSignal();
        VideoSource source = open()) {
      long frames = copy(source, stop);
      command
          .commandLine()
          .getErr()
          .println("decoded " + frames + " frames of " + source.format().size());
    }
    return 0;
  }

  private VideoSource open() throws IOException {
    try {
      return VideoReader.open(InputFile.open(input), conceal.concealment());
    } catch (IOException e) {
      throw new IOException(InputFile.name(input) + ": " + e.getMessage(), e);
    }
  }

  private long copy(VideoSource source, StopSignal stop) throws IOException {
    Picture picture = source.format().newPicture();
    long frames = 0;
    try (VideoSink sink = Sinks.open(output, source.format());
        FrameProgress progress = new FrameProgress(command.commandLine().getErr())) {
      while (!stop.isRequested() && source.read(picture)) {
        sink.write(picture);
        frames++;
        progress.step();
      }
    }
    return frames;
  }

  /** Writes the standard stream of an H.264 file. A bad input leaves the output as it was. */
  private static final class Restoration {
    private Restoration() {}

    /** Returns the number of slices. */
    static long write(String input, String output) throws IOException {
      Path draft = Files.createTempFile("mendcast", ".264");
      draft.toFile().deleteOnExit();
      try {
        long slices = restore(input, draft);
        try (OutputStream out = new OutputFile(output)) {
          Files.copy(draft, out);
        }
        return slices;
      } finally {
        Files.deleteIfExists(draft);
      }
    }

    private static long restore(String input, Path draft) throws IOException {
      try (InputStream in = new BufferedInputStream(VideoReader.bareStream(InputFile.open(input)));
          OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        in.mark(3);
        if (H263FileSource.opensWithPicture(in.readNBytes(3))) {
          throw new IOException(
              "is H.263, which has no H.264 stream to restore; name a .y4m output");
        }
        in.reset();
        long slices = Restorer.restore(MendedFile.of(in), out);
        if (slices == 0) {
          throw new IOException("holds no H.264 slice; it must be an Annex B stream");
        }
        return slices;
      } catch (IOException e) {
        throw new IOException(InputFile.name(input) + ": " + e.getMessage(), e);
      }
    }
  }
}
