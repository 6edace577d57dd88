package io.mendcast.resilience.echo;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.rate.RateControl;
import io.mendcast.resilience.ForwardingEncoder;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** An encoder whose slices hide repair symbols, as many as the link needs. */
final class EchoEncoder extends ForwardingEncoder {
  /** A large keyframe would fill the window, and its repair would hold up that of its followers. */
  private static final int MOST_KEY_BONUS = 4;

  /** Of a lower reported loss, what is believed at once. A higher one is believed whole. */
  private static final double FALLING_WEIGHT = 0.25;

  private final H264Encoder encoder;
  private final EchoEditor editor;
  private final OptionalDouble fixedRatio;
  private final double framesPerSecond;
  private final int settingsSliceBytes;
  private long bitrate;
  private int mostSliceBytes;
  private LinkQuality link = Strength.USUAL_LINK;

  EchoEncoder(
      H264Encoder encoder,
      VideoFormat format,
      EncoderSettings settings,
      OptionalDouble fixedRatio) {
    super(encoder);
    this.encoder = encoder;
    this.fixedRatio = fixedRatio;
    editor = new EchoEditor(Geometry.of(format.width(), format.height()).mbs());
    encoder.setEditor(editor);
    framesPerSecond = format.frameRate().perSecond();
    bitrate = settings.bitrate();
    settingsSliceBytes = settings.sliceBytes();
    mostSliceBytes = settingsSliceBytes;
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    Strength strength =
        Strength.forLink(
            fixedRatio.isPresent() && link.loss() == 0 ? Strength.USUAL_LINK : link,
            bitrate / 8.0 / framesPerSecond);
    double ratio = fixedRatio.orElse(strength.repairRatio());
    // Hidden bits lengthen a slice.
    encoder.limitSlices(
        ratio == 0
            ? mostSliceBytes
            : Math.max(32, Math.min(strength.sliceBytes(), mostSliceBytes - mostSliceBytes / 8)));
    encoder.limitKeyBonus(ratio == 0 ? RateControl.USUAL_KEY_BONUS : MOST_KEY_BONUS);
    editor.beginPicture(ratio);

    CodedPart part = encoder.encode(source).get(0);
    List<byte[]> units = new ArrayList<>(editor.overflow());
    encoder.chargeOverhead(units.stream().mapToInt(unit -> unit.length).sum());
    units.addAll(part.units());
    return List.of(
        new CodedPart(
            part.pictureIndex(), part.key(), true, units, part.qp(), editor.hiddenBits()));
  }

  @Override
  public void expect(LinkQuality expected) {
    link = expected;
  }

  @Override
  public void reportLoss(double share) {
    link =
        new LinkQuality(
            Math.max(share, link.loss() + FALLING_WEIGHT * (share - link.loss())),
            link.burst(),
            link.bitErrorRate());
  }

  @Override
  public void limitSlices(int bytes) {
    mostSliceBytes = Math.min(bytes, settingsSliceBytes);
  }

  @Override
  public void setBitrate(long bitsPerSecond) {
    bitrate = bitrate == 0 ? 0 : bitsPerSecond;
    super.setBitrate(bitsPerSecond);
  }
}
