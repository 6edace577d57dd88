package io.mendcast.codec.h263.encode;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Preset;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h263.recon.Reconstructor;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.rate.Activity;
import io.mendcast.codec.rate.RateControl;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.util.List;

/** Encodes I and P pictures with no delay. Each unit is one or more whole GOBs. */
public final class H263Encoder implements VideoEncoder {
  private final VideoFormat video;
  private final PictureFormat format;
  private final EncoderSettings settings;
  private final H263EncoderHooks hooks;
  private final RateControl rate;
  private final MacroblockTable mbs;
  private final MacroblockWriter macroblocks;
  private final PictureWriter writer;
  private final ModeDecision analysis;
  private final Reconstructor reconstructor;
  private final Frame source;
  private Frame current;
  private Frame previous;
  private Preset preset;
  private long pictureIndex;
  private int sinceKey;
  private boolean keyRequested = true;

  public H263Encoder(VideoFormat video, EncoderSettings settings, H263EncoderHooks hooks) {
    this.video = video;
    this.settings = settings;
    this.hooks = hooks;
    preset = settings.preset();
    format = PictureFormat.of(video, hooks.markerSpacing() > 0);
    rate = RateControl.of(settings, video.frameRate());
    mbs = new MacroblockTable(format.widthInMbs(), format.heightInMbs());
    macroblocks = new MacroblockWriter(mbs);
    writer = new PictureWriter(mbs, macroblocks, settings, hooks.markerSpacing());
    source = new Frame(mbs.widthInMbs, mbs.heightInMbs);
    current = new Frame(mbs.widthInMbs, mbs.heightInMbs);
    previous = new Frame(mbs.widthInMbs, mbs.heightInMbs);
    analysis = new ModeDecision(mbs, source);
    reconstructor = new Reconstructor(mbs);
  }

  /** Each picture has its own header. */
  @Override
  public List<byte[]> headers() {
    return List.of();
  }

  @Override
  public List<CodedPart> encode(Picture picture) {
    if (!picture.hasSize(format.width(), format.height())) {
      throw new IllegalArgumentException(
          "the picture size changed to " + picture.width() + "x" + picture.height());
    }
    source.load(picture);
    Frame spare = previous;
    previous = current;
    current = spare;
    boolean key = keyRequested || sinceKey == settings.gop();
    keyRequested = false;
    sinceKey = key ? 1 : sinceKey + 1;
    CodedPart part = encodeWithinRate(key);
    analysis.commit();
    hooks.restore(mbs);
    for (int mb = 0; mb < mbs.count(); mb++) {
      reconstructor.reconstruct(mb, previous, current, false);
    }
    pictureIndex++;
    return List.of(part);
  }

  private CodedPart encodeWithinRate(boolean key) {
    for (int planned = key ? rate.planKey(Activity.of(source)) : rate.planPredicted(); ; ) {
      CodedPart part = code(key, settings.bitrate() == 0 ? planned : quantizerFor(planned));
      int reviewed = rate.review(planned, 8L * part.sizeBytes());
      if (reviewed == planned) {
        rate.commit(planned, 8L * part.sizeBytes());
        return part;
      }
      planned = reviewed;
    }
  }

  /**
   * Rate control counts in H.264's QP, whose step doubles every 6. At 1, levels would be clipped.
   */
  private static int quantizerFor(int logarithmicQp) {
    return (int) Math.max(2, Math.round(Math.pow(2, (logarithmicQp - 10) / 6.0)));
  }

  private CodedPart code(boolean key, int pressure) {
    mbs.reset(key);
    for (int mb = 0; mb < mbs.count(); mb++) {
      mbs.setSegmentStart(mb, mb - mb % format.mbsInGob());
    }
    analysis.analyse(
        previous,
        current,
        pressure,
        preset == Preset.FAST ? 2 : preset == Preset.BALANCED ? 8 : 16);
    hooks.prune(mbs, analysis.coefficients);
    analysis.skipEmpty();
    int hiddenBits = hooks.embed(mbs, analysis.coefficients, macroblocks);
    long ticks = Math.round(pictureIndex * Math.max(1, format.ticksPerFrame(video.frameRate())));
    PictureHeader header =
        new PictureHeader(
            format,
            (int) (ticks % format.tickModulus()),
            key,
            false,
            mbs.qp(0),
            hooks.supplement(format, key));
    return new CodedPart(pictureIndex, key, true, writer.write(header), header.qp(), hiddenBits);
  }

  @Override
  public List<CodedPart> flush() {
    return List.of();
  }

  @Override
  public void chargeOverhead(int bytes) {
    rate.charge(8L * bytes);
  }

  @Override
  public void limitPicture(int bytes) {
    rate.limitPicture(8L * bytes);
  }

  @Override
  public void setBitrate(long bitsPerSecond) {
    rate.setBitrate(bitsPerSecond);
  }

  @Override
  public void setEffort(Preset effort) {
    preset = effort;
  }

  @Override
  public void expect(LinkQuality link) {
    hooks.expect(link);
  }

  @Override
  public void requestKeyPicture() {
    keyRequested = true;
  }

  @Override
  public void copyReconstruction(Picture into) {
    current.store(into, 0, 0);
  }

  @Override
  public void close() {}
}
