package io.mendcast.app.file;

import io.mendcast.api.VideoWriter;
import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.FrameProgress;
import io.mendcast.app.cli.Messages;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.options.CodingOptions;
import io.mendcast.app.options.InputOptions;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.Sinks;
import io.mendcast.video.VideoSink;
import io.mendcast.video.VideoSource;
import io.mendcast.video.io.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "encode",
    description = "Encode a video to an H.264 or H.263 file.",
    footer = "%nExample:%n  mendcast encode test-scene --scheme rdh-rs --bitrate 600k -o scene.264")
public final class EncodeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private String input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The bare stream to write, such as a .264 or a .263, or - for standard output.")
  private String output;

  @Option(
      names = "--recon",
      paramLabel = "FILE",
      description = "Also write the pictures that a decoder will show, as .y4m or .yuv.")
  private @Nullable String recon;

  @Mixin private InputOptions reading;
  @Mixin private CodingOptions coding = CodingOptions.forFile();

  @Override
  public Integer call() throws IOException {
    checkOutputs();
    SchemeSpec scheme = SchemeSpec.parse(coding.scheme());
    try (StopSignal stop = new StopSignal();
        VideoSource source = reading.open(reading.boundedSpec(input));
        VideoEncoder encoder =
            Coders.fileEncoder(source.format(), coding.settings(source.format()), scheme)) {
      Messages.lostDisplay(source.format(), coding.codec())
          .ifPresent(notice -> Failures.tell(command.commandLine(), notice));
      if (!scheme.isStandard()) {
        Failures.tell(
            command.commandLine(),
            Messages.notStandard(scheme, "restore it with mendcast decode FILE -o plain.264"));
      }
      coding.expected().ifPresent(encoder::expect);
      command.commandLine().getErr().println(encode(source, encoder, stop));
    }
    return 0;
  }

  private void checkOutputs() throws IOException {
    new FileGuard().reads(input).writes(output).writes(recon);
    if (output.matches("(?i).*\\.(mp4|m4v|mov|mkv|webm|avi|ts|flv|y4m|yuv)")) {
      throw new IllegalArgumentException(
          "encode writes a bare stream, which "
              + output
              + " does not suggest; name a .264 or a .263");
    }
    if (recon != null) {
      Sinks.checkName(recon);
    }
  }

  private String encode(VideoSource source, VideoEncoder encoder, StopSignal stop)
      throws IOException {
    Picture picture = source.format().newPicture();
    // Read first, so that a bad input leaves existing outputs as they are.
    boolean more = source.read(picture);
    try (VideoSink shown = recon == null ? null : Sinks.open(recon, source.format());
        OutputStream out = new OutputFile(output);
        FrameProgress progress = new FrameProgress(command.commandLine().getErr())) {
      FileEncoding encoding =
          new FileEncoding(source.format(), new VideoWriter(out, coding.codec(), encoder));
      while (more) {
        Picture reconstruction = encoding.add(picture);
        if (shown != null) {
          shown.write(reconstruction);
        }
        progress.step();
        more = !stop.isRequested() && source.read(picture);
      }
      return encoding.finish();
    }
  }
}
