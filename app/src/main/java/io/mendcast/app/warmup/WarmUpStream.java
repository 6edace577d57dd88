package io.mendcast.app.warmup;

import io.mendcast.app.options.LatencyOption;
import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.ReceiverStats;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.server.protect.LiveDefaults;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.scale.Halving;
import io.mendcast.video.signature.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A short stream that is sent and received in virtual time, to give the JIT the live paths to
 * compile. It is small, since compiled code serves every size and the first pictures are very slow.
 */
final class WarmUpStream {
  static final int PICTURES = 12;

  /** Not a whole number of macroblocks or of vectors, so that the code for the rest runs too. */
  private static final VideoFormat FORMAT = new VideoFormat(200, 120, new FrameRate(30, 1));

  private static final int SLICE_BYTES = 200;
  private static final double LOSS = 0.25;
  private static final int GRAIN = 12;
  private static final int PROJECTIONS = 32;

  /**
   * Of 720p at 30 frames a second. More than that needs no more of the JIT, only a faster machine.
   */
  private static final double MOST_SAMPLES_PER_SECOND = 1280 * 720 * 30;

  private static final LinkKnowledge UNKNOWN_LINK = new LinkKnowledge(Optional.empty(), true, true);

  private static final ReceiverSettings RECEIVING =
      new ReceiverSettings(LatencyOption.USUAL.toNanos(), 1);

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sent(byte[] datagram, long nanos) {}

  private final double liveSamplesPerSecond;
  private final EncoderSettings settings;
  private final SchemeSpec scheme;
  private final BooleanSupplier isOver;
  private final List<Picture> pictures = new ArrayList<>();
  private final List<Sent> stream = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final Picture halved = new Picture(FORMAT.width() / 2, FORMAT.height() / 2);
  private final Picture doubled = FORMAT.newPicture();
  private long slowestNanos = Long.MAX_VALUE;

  /**
   * Codes as the live video of {@code format} will be, and breaks off for good once it {@code
   * isOver}.
   */
  WarmUpStream(
      VideoFormat format, EncoderSettings live, SchemeSpec scheme, BooleanSupplier isOver) {
    liveSamplesPerSecond = samplesPerSecond(format);
    long bitrate =
        (long) Math.ceil(live.bitrate() * samplesPerSecond(FORMAT) / liveSamplesPerSecond);
    settings =
        live.withBitrate(bitrate)
            .withGop(PICTURES - 2)
            .withSlices(Math.min(live.sliceBytes(), SLICE_BYTES), live.sliceRows());
    this.scheme = scheme;
    this.isOver = isOver;
    TestScene scene = new TestScene(FORMAT);
    for (int i = 0; i < PICTURES && !isOver.getAsBoolean(); i++) {
      Picture picture = FORMAT.newPicture();
      // Slow motion, a cut, and then fast motion with grain.
      scene.render(i < PICTURES / 2 ? i : 300 + 8 * i, picture);
      pictures.add(i < PICTURES / 2 ? picture : withGrain(picture));
    }
  }

  /** For a receiver, which cannot know its stream yet. */
  static WarmUpStream ofUsualStream(Profile profile, BooleanSupplier isOver) {
    EncoderSettings quick =
        EncoderSettings.DEFAULT
            .withEffort(Preset.FAST, 1)
            .withBitrate(400_000)
            .withProfile(profile);
    return new WarmUpStream(FORMAT, quick, SchemeSpec.parse(LiveDefaults.SCHEME), isOver);
  }

  /** For a receiver too, with the other codec. */
  static WarmUpStream ofH263Stream(BooleanSupplier isOver) {
    EncoderSettings quick =
        EncoderSettings.DEFAULT.withCodec(Codec.H263).withEffort(Preset.FAST, 1);
    return new WarmUpStream(FORMAT, quick, SchemeSpec.parse("resync-ip4e+fzw"), isOver);
  }

  /** The share of real time that the live video would take, at the latest stream's slowest. */
  double load() {
    return slowestNanos
        * 1e-9
        * Math.min(MOST_SAMPLES_PER_SECOND, liveSamplesPerSecond)
        / (FORMAT.width() * FORMAT.height());
  }

  /** Makes the stream anew, for a receiver that answers and decodes nothing. */
  void send() {
    stream.clear();
    if (isOver.getAsBoolean()) {
      return;
    }
    try (VideoEncoder encoder = Coders.encoder(FORMAT, settings, scheme)) {
      Sender sender =
          new Sender(encoder, FORMAT, SenderSettings.of(settings, scheme, UNKNOWN_LINK, 0, 0), 0);
      List<byte[]> replies = new ArrayList<>();
      Receiver listener =
          new Receiver(RECEIVING, codec -> new NoDecoder(), null, frame -> {}, replies::add, 0);
      for (int i = 0; i < PICTURES && !isOver.getAsBoolean(); i++) {
        long nanos = sender.nextFrameNanos();
        replies.forEach(reply -> sender.receive(reply, sender.nextFrameNanos()));
        replies.clear();
        code(encoder, i, sender::encode);
        for (; nanos < sender.nextFrameNanos(); nanos = sender.nextDeadlineNanos()) {
          sender.advance(nanos, sentAt(nanos, listener));
        }
        // A live sender asks after every picture.
        sender.stats();
      }
    }
  }

  /** Codes the pictures alone, which is what takes a sender's time. */
  void encode() {
    try (VideoEncoder encoder = Coders.encoder(FORMAT, settings, scheme)) {
      for (int i = 0; i < 2 * PICTURES && !isOver.getAsBoolean(); i++) {
        encoder.allowHighProfile(i >= PICTURES);
        code(encoder, i % PICTURES, encoder::encode);
        Halving.halve(pictures.get(i % PICTURES), halved);
        Signature.project(doubled, i, PROJECTIONS);
      }
    }
  }

  /** Two pictures in three have the preset that a start brings, and the second of them is timed. */
  private void code(VideoEncoder encoder, int index, Consumer<Picture> coding) {
    encoder.setEffort(index % 3 == 0 ? settings.preset() : Preset.FAST);
    long startNanos = System.nanoTime();
    coding.accept(pictures.get(index));
    if (index == 0) {
      slowestNanos = 0;
    } else if (index % 3 == 2) {
      slowestNanos = Math.max(slowestNanos, System.nanoTime() - startNanos);
    }
  }

  /** Plays the latest stream, with other losses each time. */
  ReceiverStats receive(Concealment concealment, boolean scoring) {
    Receiver receiver =
        new Receiver(
            RECEIVING,
            codec -> Coders.decoder(codec, concealment),
            null,
            frame -> show(frame, scoring),
            reply -> {},
            0);
    long nanos = 0;
    for (int i = 0; i < stream.size() && !isOver.getAsBoolean(); i++) {
      nanos = stream.get(i).nanos();
      if (random.nextDouble() >= LOSS) {
        receiver.onDatagram(stream.get(i).datagram(), nanos);
      }
    }
    receiver.finish(nanos);
    return receiver.stats();
  }

  private Consumer<byte[]> sentAt(long nanos, Receiver listener) {
    return datagram -> {
      stream.add(new Sent(datagram, nanos));
      if (random.nextDouble() >= LOSS / 3) {
        listener.onDatagram(datagram, nanos);
      }
    };
  }

  /** What a receiver may do with a picture beyond decoding it. */
  private void show(ShownFrame frame, boolean scoring) {
    Halving.redouble(halved, doubled);
    Signature.project(frame.picture(), frame.sourceIndex(), PROJECTIONS);
    if (scoring) {
      Quality.psnrY(pictures.get(0), frame.picture());
      Quality.ssimY(pictures.get(0), frame.picture());
    }
  }

  private Picture withGrain(Picture picture) {
    byte[] luma = picture.luma();
    for (int i = 0; i < luma.length / 2; i++) {
      luma[i] = (byte) Math.min(255, (luma[i] & 255) + random.nextInt(GRAIN));
    }
    return picture;
  }

  private static double samplesPerSecond(VideoFormat format) {
    return format.frameRate().perSecond() * format.width() * format.height();
  }

  /** Spares the JIT of a sender the decoder. */
  private static final class NoDecoder implements VideoDecoder {
    @Override
    public void readHeaders(List<byte[]> units) {}

    @Override
    public Optional<FrameRate> frameRate() {
      return Optional.empty();
    }

    @Override
    public Optional<DecodedPicture> decode(List<byte[]> units) {
      return Optional.empty();
    }
  }
}
