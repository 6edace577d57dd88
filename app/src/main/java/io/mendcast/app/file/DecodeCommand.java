package io.mendcast.app.file;

import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.options.ConcealOption;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Picture;
import io.mendcast.video.Sinks;
import io.mendcast.video.VideoSink;
import io.mendcast.video.VideoSource;
import io.mendcast.video.io.InputFile;
import java.io.IOException;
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
      description =
          "An H.264 Baseline Annex B file or a bare H.263 stream, or - for standard input.")
  private String input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUTPUT",
      description =
          "A .y4m, a raw .yuv, or - for Y4M on standard output. A .264 or .h264 gets the standard stream that de-* or rdh was hidden in.")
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
      return Coders.openFile(InputFile.open(input), conceal.concealment());
    } catch (IOException e) {
      throw new IOException(InputFile.name(input) + ": " + e.getMessage(), e);
    }
  }

  private long copy(VideoSource source, StopSignal stop) throws IOException {
    Picture picture = source.format().newPicture();
    long frames = 0;
    try (VideoSink sink = Sinks.open(output, source.format())) {
      while (!stop.isRequested() && source.read(picture)) {
        sink.write(picture);
        frames++;
      }
    }
    return frames;
  }
}
