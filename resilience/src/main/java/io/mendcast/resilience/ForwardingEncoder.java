package io.mendcast.resilience;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Preset;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.video.Picture;
import java.util.List;
import java.util.OptionalDouble;

/** An encoder that passes on to another whatever a scheme does not override. */
public abstract class ForwardingEncoder implements VideoEncoder {
  private VideoEncoder inner;

  protected ForwardingEncoder(VideoEncoder inner) {
    this.inner = inner;
  }

  VideoEncoder inner() {
    return inner;
  }

  /** Closes the present encoder, and passes everything on to another. */
  void handOverTo(VideoEncoder successor) {
    inner.close();
    inner = successor;
  }

  @Override
  public List<byte[]> headers() {
    return inner.headers();
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    return inner.encode(source);
  }

  @Override
  public List<CodedPart> flush() {
    return inner.flush();
  }

  @Override
  public void chargeOverhead(int bytes) {
    inner.chargeOverhead(bytes);
  }

  @Override
  public void setBitrate(long bitsPerSecond) {
    inner.setBitrate(bitsPerSecond);
  }

  @Override
  public void setEffort(Preset preset) {
    inner.setEffort(preset);
  }

  @Override
  public void expect(LinkQuality link) {
    inner.expect(link);
  }

  @Override
  public void limitSlices(int bytes) {
    inner.limitSlices(bytes);
  }

  @Override
  public void limitPicture(int bytes) {
    inner.limitPicture(bytes);
  }

  @Override
  public OptionalDouble lossError() {
    return inner.lossError();
  }

  @Override
  public void reportLoss(double share) {
    inner.reportLoss(share);
  }

  @Override
  public void whileCoding(Runnable task) {
    inner.whileCoding(task);
  }

  @Override
  public boolean halveSize(boolean halved) {
    return inner.halveSize(halved);
  }

  @Override
  public void allowHighProfile(boolean allowed) {
    inner.allowHighProfile(allowed);
  }

  @Override
  public void requestKeyPicture() {
    inner.requestKeyPicture();
  }

  @Override
  public void copyReconstruction(Picture into) {
    inner.copyReconstruction(into);
  }

  @Override
  public void close() {
    inner.close();
  }
}
